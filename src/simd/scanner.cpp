#include "simd/scanner.h"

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

void Scanner::fill_window(size_t from) {
  // The window starts small and doubles, so that a search that ends soon does little work.
  const size_t wanted = std::clamp<size_t>(window_size_ / 32, 4, bits_.size());
  const size_t rest = text_.size() - from;
  const size_t positions = rest - std::min(rest, fingerprint_->reach());
  size_t words = std::min(wanted, positions / 64);
  if (words > 0) fingerprint_->mark(text_.data() + from, {bits_.data(), words});
  if (words < wanted) {
    std::array<char, 64 + Fingerprint::kReach> padded{};
    text_.copy(padded.data(), padded.size(), from + words * 64);
    fingerprint_->mark(padded.data(), {&bits_[words], 1});
    bits_[words++] &= (uint64_t{1} << (positions % 64)) - 1;
  }
  window_start_ = from;
  window_size_ = words * 64;
}

}  // namespace tstr
