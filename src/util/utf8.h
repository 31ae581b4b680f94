// Decodes and encodes UTF-8 without losing data. A byte that is not part of a valid sequence counts
// as one character, whose code is above the Unicode range and encodes back to the same byte.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "simd/ascii.h"
#include "util/buffer.h"

namespace tstr::utf8 {

constexpr char32_t kLastCodePoint = 0x10FFFF;
constexpr char32_t kInvalidByteBase = 0x110000;
constexpr char32_t kLastCharacter = kInvalidByteBase + 0xFF;
constexpr char32_t kReplacement = 0xFFFD;
constexpr size_t kLongestSequence = 4;
constexpr std::string_view kByteOrderMark = "\uFEFF";

constexpr bool is_invalid_byte(char32_t code) { return code >= kInvalidByteBase; }
constexpr bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }
constexpr bool is_scalar(char32_t code) { return code <= kLastCodePoint && !is_surrogate(code); }
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}
constexpr bool is_continuation(char c) { return (byte_of(c) & 0xC0) == 0x80; }

struct Character {
  char32_t code;
  size_t size;
};

Character decode_long(std::string_view text, size_t at);
Character decode_long_before(std::string_view text, size_t at);

/// The character that starts at `at`.
inline Character decode(std::string_view text, size_t at) {
  const char32_t lead = byte_of(text[at]);
  if (lead < 0x80) return {lead, 1};
  if (lead >= 0xC2 && lead < 0xE0 && at + 1 < text.size() && is_continuation(text[at + 1])) {
    return {(lead & 0x1F) << 6 | (byte_of(text[at + 1]) & 0x3FU), 2};
  }
  return decode_long(text, at);
}

/// The character that ends at `at`.
inline Character decode_before(std::string_view text, size_t at) {
  const char32_t last = byte_of(text[at - 1]);
  return last < 0x80 ? Character{last, 1} : decode_long_before(text, at);
}

constexpr size_t encoded_size(char32_t code) {
  if (code < 0x80 || is_invalid_byte(code)) return 1;
  return code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/// Writes encoded_size(code) bytes.
void encode(char32_t code, char* out);
std::string encode(char32_t code);
inline void append(Buffer& out, char32_t code) { encode(code, out.extend(encoded_size(code))); }

std::u32string decode_all(std::string_view text);

/// Four or more hexadecimal digits, as after U+.
std::string hex_of(char32_t code);

/// The start of the character that holds byte `at`.
size_t character_start(std::string_view text, size_t at);

inline bool is_boundary(std::string_view text, size_t at) {
  return at >= text.size() || !is_continuation(text[at]) || character_start(text, at) == at;
}

/// The number of characters.
size_t length(std::string_view text);

/// The offset `count` characters after `at`, or the end.
size_t advance(std::string_view text, size_t at, size_t count);

/// The offset of the first invalid byte, or the size if there is none.
size_t valid_prefix(std::string_view text);
inline bool is_valid(std::string_view text) { return valid_prefix(text) == text.size(); }
bool is_ascii(std::string_view text);

/// The size of `text` without a final sequence that more bytes might complete.
size_t complete_prefix(std::string_view text);

/// A text cut to size: `kept`, then `ellipsis`.
struct Limited {
  std::string_view kept;
  std::string_view ellipsis;
};

/// Cuts `text`, at a whole character, so that with the ellipsis it has at most `bytes` bytes.
inline Limited limit(std::string_view text, size_t bytes, std::string_view ellipsis) {
  if (text.size() <= bytes) return {text, {}};
  ellipsis = ellipsis.substr(0, character_start(ellipsis, bytes));
  return {text.substr(0, character_start(text, bytes - ellipsis.size())), ellipsis};
}

}  // namespace tstr::utf8
