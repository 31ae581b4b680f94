// Finds the positions in a text where a match could start. Vector code turns a window of the text
// into one bit per position, so finding the next hit takes only a shift and a count of zeros.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "simd/vector_scan.h"

namespace tstr {

/// A cheap test of whether a match could start at a position. It checks only a few of the rarest
/// bytes that every match must have, so the caller still has to verify each hit.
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

class Scanner {
 public:
  Scanner() = default;
  Scanner(const Fingerprint& fingerprint, std::string_view text) { reset(fingerprint, text); }

  /// Both must outlive the scan.
  void reset(const Fingerprint& fingerprint, std::string_view text) {
    fingerprint_ = &fingerprint;
    text_ = text;
    window_size_ = 0;
  }

  /// The first hit at or after `from`, or the text's size.
  size_t next(size_t from) {
    while (true) {
      if (from - window_start_ >= window_size_) [[unlikely]] {
        if (from >= text_.size()) return text_.size();
        fill_window(from);
      }
      const size_t offset = from - window_start_;
      const uint64_t bits = bits_[offset / 64] >> (offset % 64);
      if (bits != 0) return from + static_cast<size_t>(std::countr_zero(bits));
      size_t word = offset / 64 + 1;
      while (word < window_size_ / 64 && bits_[word] == 0) ++word;
      from = window_start_ + word * 64;
    }
  }

  /// Calls `visit(position)` for each hit, while it returns true.
  void for_each(auto visit) {
    for (size_t from = 0; from < text_.size(); from += window_size_) {
      fill_window(from);
      for (size_t word = 0; word < window_size_ / 64; ++word) {
        for (uint64_t bits = bits_[word]; bits != 0; bits &= bits - 1) {
          if (!visit(from + word * 64 + static_cast<size_t>(std::countr_zero(bits)))) return;
        }
      }
    }
  }

  /// Calls `visit(begin, end)` for each run of hits, while it returns true.
  void for_each_run(auto visit) {
    size_t begin = 0;
    uint64_t in_run = 0;
    for (size_t from = 0; from < text_.size(); from += window_size_) {
      fill_window(from);
      for (size_t word = 0; word < window_size_ / 64; ++word) {
        const uint64_t before = bits_[word] << 1 | in_run;
        uint64_t begins = bits_[word] & ~before;
        const size_t base = from + word * 64;
        for (uint64_t ends = ~bits_[word] & before; ends != 0; ends &= ends - 1, in_run = 0) {
          if (in_run == 0) {
            begin = base + static_cast<size_t>(std::countr_zero(begins));
            begins &= begins - 1;
          }
          if (!visit(begin, base + static_cast<size_t>(std::countr_zero(ends)))) return;
        }
        if (begins != 0) begin = base + static_cast<size_t>(std::countr_zero(begins));
        in_run = bits_[word] >> 63;
      }
    }
    if (in_run != 0) visit(begin, text_.size());
  }

 private:
  void fill_window(size_t from);

  const Fingerprint* fingerprint_ = nullptr;
  std::string_view text_;
  size_t window_start_ = 0;
  size_t window_size_ = 0;
  std::array<uint64_t, 64> bits_;  // Filled before it is read; clearing it would cost every record.
};

}  // namespace tstr
