#include "simd/fingerprint.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace tstr {
namespace {

/// A byte's rough share of prose, code and logs. Only the order of magnitude matters.
constexpr double share_of(char c) {
  const auto among = [c](std::string_view bytes) {
    return bytes.find(c) != std::string_view::npos;
  };
  if (byte_of(c) >= 0xC2) return 0.2;  // Text in another script repeats a few lead bytes.
  if (c == ' ') return 0.15;
  if (among("etaoinsr")) return 0.06;
  if (byte_of(c) >= 0x80 || ascii::is_digit(c) || among("hldcum.\n")) return 0.025;
  if (among("fpgwyb,-:/")) return 0.012;
  return 0.003;
}

constexpr std::array<double, 256> kShares = [] {
  std::array<double, 256> shares{};
  for (size_t byte = 0; byte < shares.size(); ++byte)
    shares[byte] = share_of(static_cast<char>(byte));
  return shares;
}();

double density_of(const ByteSet& set) {
  double total = 0;
  set.for_each([&](uint8_t byte) { total += kShares[byte]; });
  return std::min(total, 1.0);
}

}  // namespace

Fingerprint::Fingerprint(std::span<const ByteSet> bytes) {
  std::vector<std::pair<double, size_t>> by_density;
  for (size_t offset = 0; offset < std::min(bytes.size(), kReach); ++offset) {
    by_density.emplace_back(density_of(bytes[offset]), offset);
  }
  std::sort(by_density.begin(), by_density.end());
  for (const auto& [density, offset] : by_density) {
    if (count_ == kMostProbes || (count_ > 0 && density == 1.0)) break;
    probes_[count_++] = Probe::of(bytes[offset], offset);
    reach_ = std::max(reach_, offset);
  }
}

Fingerprint Fingerprint::of_literals(std::span<const std::string_view> literals) {
  std::vector<ByteSet> bytes(kReach);
  for (const std::string_view literal : literals) {
    bytes.resize(std::min(bytes.size(), literal.size()));
    for (size_t i = 0; i < bytes.size(); ++i) bytes[i].add(byte_of(literal[i]));
  }
  return Fingerprint(bytes);
}

double Fingerprint::density() const {
  const std::span<const Probe> all = probes();
  return std::accumulate(all.begin(), all.end(), 1.0, [](double product, const Probe& probe) {
    return product * density_of(probe.bytes);
  });
}

}  // namespace tstr
