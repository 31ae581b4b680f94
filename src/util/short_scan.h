// Finds bytes within one record. The loops in simd/vector_scan.h are chosen at run time, and for a
// short text the call costs more than the search. These are inline, and use only the 16-byte
// vectors that the compiler can always provide.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "util/short_text.h"

namespace tstr {

using SixteenBytes [[gnu::vector_size(16)]] = char;

/// Packs the result of comparing SixteenBytes into one bit for each byte.
inline uint64_t to_bits(auto comparison) {
#ifdef __SSE2__
  return static_cast<uint32_t>(_mm_movemask_epi8(std::bit_cast<__m128i>(comparison)));
#else
  const auto bytes = std::bit_cast<std::array<char, 16>>(comparison);
  const auto gather = [&](size_t at) {
    return (load_word<uint64_t>(&bytes[at]) & 0x8040201008040201) * 0x0101010101010101 >> 56;
  };
  return gather(0) | gather(8) << 8;
#endif
}

/// Returns a bit for each of the first 64 bytes of `text`, which is set if it passes the test.
/// `test` must accept both a char and SixteenBytes. Nothing outside the text is read.
[[gnu::always_inline]] inline uint64_t mark_bytes(std::string_view text, auto test) {
  uint64_t bits = 0;
  if (text.size() >= 16) {
    // The last loads overlap if the text is short, which is faster than a branch.
    for (size_t next = 0; next < 64; next += 16) {
      const size_t at = std::min(next, text.size() - 16);
      SixteenBytes bytes;
      std::memcpy(&bytes, text.data() + at, sizeof bytes);
      bits |= to_bits(test(bytes)) << at;
    }
  } else if (text.size() >= 8) {
    using TwoWords [[gnu::vector_size(16)]] = uint64_t;
    const size_t last = text.size() - 8;
    std::array<uint64_t, 2> ends{};
    std::memcpy(&ends[0], text.data(), 8);
    std::memcpy(&ends[1], text.data() + last, 8);
    bits = to_bits(test(std::bit_cast<SixteenBytes>(TwoWords{ends[0], ends[1]})));
    bits = (bits & 0xFF) | bits >> 8 << last;
  } else {
    for (size_t at = 0; at < text.size(); ++at) bits |= (test(text[at]) ? 1U : 0U) << at;
  }
  return bits;
}

/// Finds one copy of a byte after another. Unlike with memchr(), one search does not have to wait
/// for the loads of the one before it.
class ByteFinder {
 public:
  ByteFinder(std::string_view text, char byte) : text_(text), byte_(byte) {}

  /// Returns the size of the text if there are no more. `from` must not be past the end.
  [[gnu::always_inline]] size_t find(size_t from) {
    if (from - start_ >= 64) {
      start_ = from;
      bits_ = mark_bytes({text_.data() + from, text_.size() - from},
                         [byte = byte_](auto bytes) { return bytes == byte; });
    }
    const uint64_t bits = bits_ >> (from - start_);
    if (bits != 0) return from + static_cast<size_t>(std::countr_zero(bits));
    return std::min(text_.find(byte_, start_ + 64), text_.size());
  }

 private:
  std::string_view text_;
  char byte_;
  size_t start_ = SIZE_MAX / 2;  // The offset of the 64 bytes that `bits_` describes.
  uint64_t bits_ = 0;
};

}  // namespace tstr
