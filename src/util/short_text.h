// Loads, copies and compares short texts without a call into the C library. They are read as two
// overlapping words, so nothing outside them is touched.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "simd/ascii.h"
#include "util/buffer.h"

namespace tstr {

/// The first byte becomes the lowest one, on any processor.
template <typename Word>
uint64_t load_word(const char* at) {
  Word word = 0;
  std::memcpy(&word, at, sizeof word);
  if constexpr (std::endian::native == std::endian::little) return word;
  return __builtin_bswap64(word) >> (64 - 8 * sizeof word);
}

/// The same for a text of at most eight bytes. The rest of the word is zero.
inline uint64_t load_short(std::string_view text) {
  const size_t size = text.size();
  if (size >= 4)
    return load_word<uint32_t>(text.data()) | load_word<uint32_t>(&text[size - 4])
                                                  << 8 * (size - 4);
  const auto in_place = [&](size_t at) { return uint64_t{byte_of(text[at])} << 8 * at; };
  return size == 0 ? 0 : in_place(0) | in_place(size / 2) | in_place(size - 1);
}

/// Copies a text of any size. The two ranges may overlap.
inline void copy_text(std::string_view text, char* to) {
  const size_t size = text.size();
  const char* const from = text.data();
  const auto copy_ends = [&](auto first) {
    auto last = first;
    std::memcpy(&first, from, sizeof first);
    std::memcpy(&last, from + size - sizeof last, sizeof last);
    std::memcpy(to, &first, sizeof first);
    std::memcpy(to + size - sizeof last, &last, sizeof last);
  };
  if (size == 1) {
    *to = *from;
  } else if (size > 16) {
    std::memmove(to, from, size);
  } else if (size >= 8) {
    copy_ends(uint64_t{});
  } else if (size >= 4) {
    copy_ends(uint32_t{});
  } else if (size >= 2) {
    copy_ends(uint16_t{});
  }
}

/// This is faster than Buffer::append() if the text is usually short.
inline void append_short(std::string_view text, Buffer& out) {
  copy_text(text, out.extend(text.size()));
}

inline bool are_equal(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  if (a.size() <= 8) return load_short(a) == load_short(b);
  if (a.size() > 16) return a == b;
  const auto difference = [&](size_t at) {
    return load_word<uint64_t>(&a[at]) ^ load_word<uint64_t>(&b[at]);
  };
  return (difference(0) | difference(a.size() - 8)) == 0;
}

}  // namespace tstr
