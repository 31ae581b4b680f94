#include "simd/scanner.h"

#include <algorithm>

namespace tstr {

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
