// A fingerprint is a cheap test of whether a match could start at a position. It checks only a few
// of the rarest bytes that every match must have, so the caller still has to verify each hit.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include <optional>
#include "simd/vector_scan.h"

namespace tstr {

class Fingerprint {
 public:
  /// Only this many leading bytes are considered.
  static constexpr size_t kReach = 16;

  constexpr explicit Fingerprint(const ByteSet& first) : probes_{Probe::of(first, 0)}, count_(1) {}

  /// `bytes[i]` is the set of bytes that can appear at offset i. `bytes` must not be empty.
  explicit Fingerprint(std::span<const ByteSet> bytes);

  explicit Fingerprint(const Buckets& buckets)
      : buckets_(buckets), reach_((Buckets::kBytes - 1) * buckets.spacing) {}
  /// For text that starts with one of `literals`, none of them empty.
  static Fingerprint of_literals(std::span<const std::string_view> literals);

  /// Sets a bit for each position of `text` that passes the test.
  void mark(const char* text, std::span<uint64_t> bits) const {
    if (buckets_) return kernels().probe_buckets(*buckets_, text, bits);
    kernels().probe(probes(), text, bits);
  }

  /// The greatest offset that is probed.
  size_t reach() const { return reach_; }

  /// The fraction of positions in ordinary text that are expected to pass the test.
  double density() const;

 private:
  std::span<const Probe> probes() const { return {probes_.data(), count_}; }

  std::optional<Buckets> buckets_;  // If set, it is used instead of the probes.
  std::array<Probe, kMostProbes> probes_{};
  size_t count_ = 0;
  size_t reach_ = 0;
};

}  // namespace tstr
