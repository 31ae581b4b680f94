#include "util/utf8.h"

#include <algorithm>

#include "simd/vector_scan.h"

namespace tstr::utf8 {
namespace {

constexpr size_t sequence_size(uint8_t lead) { return lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4; }

/// The nearest byte at or before `at` that could begin a sequence reaching `at`.
size_t possible_lead(std::string_view text, size_t at) {
  const size_t floor = at - std::min(at, kLongestSequence - 1);
  while (at > floor && is_continuation(text[at])) --at;
  return at;
}

}  // namespace

Character decode_long(std::string_view text, size_t at) {
  const uint8_t lead = byte_of(text[at]);
  const Character invalid_byte{kInvalidByteBase + lead, 1};
  const size_t size = sequence_size(lead);
  if (lead < 0xC2 || lead > 0xF4 || size > text.size() - at) return invalid_byte;
  char32_t code = lead & (0x7FU >> size);
  for (size_t i = 1; i < size; ++i) {
    if (!is_continuation(text[at + i])) return invalid_byte;
    code = code << 6 | (byte_of(text[at + i]) & 0x3FU);
  }
  return is_scalar(code) && encoded_size(code) == size ? Character{code, size} : invalid_byte;
}

Character decode_long_before(std::string_view text, size_t at) {
  const size_t lead = possible_lead(text, at - 1);
  const Character found = decode(text, lead);
  return lead + found.size == at ? found : Character{kInvalidByteBase + byte_of(text[at - 1]), 1};
}

void encode(char32_t code, char* out) {
  const size_t size = encoded_size(code);
  for (size_t i = size - 1; i > 0; --i, code >>= 6)
    out[i] = static_cast<char>(0x80 | (code & 0x3F));
  out[0] = static_cast<char>(size == 1 ? code : code | (0xFF00U >> size));
}

std::string encode(char32_t code) {
  std::string out(encoded_size(code), '\0');
  encode(code, out.data());
  return out;
}

std::u32string decode_all(std::string_view text) {
  std::u32string codes;
  for (size_t at = 0; at < text.size();) {
    const auto [code, size] = decode(text, at);
    codes += code;
    at += size;
  }
  return codes;
}

std::string hex_of(char32_t code) {
  std::string digits;
  for (; code > 0 || digits.size() < 4; code >>= 4)
    digits.insert(0, 1, ascii::to_upper(ascii::hex_digit(code)));
  return digits;
}

size_t character_start(std::string_view text, size_t at) {
  if (at >= text.size()) return text.size();
  const size_t lead = possible_lead(text, at);
  return lead + decode(text, lead).size > at ? lead : at;
}

size_t length(std::string_view text) {
  size_t count = 0;
  for (size_t at = ascii_prefix(text); !text.empty(); at = ascii_prefix(text)) {
    count += at;
    // Stay with the decoder for a stretch: other scripts have little ASCII worth a vector scan.
    for (const size_t stop = std::min(at + 256, text.size()); at < stop; ++count) {
      at += decode(text, at).size;
    }
    text.remove_prefix(at);
  }
  return count;
}

size_t advance(std::string_view text, size_t at, size_t count) {
  const size_t plain = ascii_prefix(text.substr(at, count));
  for (at += plain, count -= plain; count > 0 && at < text.size(); --count) {
    at += decode(text, at).size;
  }
  return at;
}

size_t valid_prefix(std::string_view text) {
  size_t at = ascii_prefix(text);
  // As long as characters outside ASCII are rare, decoding each one is faster than checking all the
  // text between them.
  constexpr size_t kLeastAverageGap = 1024;
  for (size_t decoded = 0; at < text.size() && decoded < at / kLeastAverageGap; ++decoded) {
    const auto [code, size] = decode(text, at);
    if (is_invalid_byte(code)) return at;
    at += size + ascii_prefix(text.substr(at + size));
  }
  if (at == text.size()) return at;
  // The vector check looks back three bytes, so the decoder takes the first characters, and the
  // last ones from where the check stopped.
  const size_t lookback_end = at + kLongestSequence - 1;
  for (bool checked = false; at < text.size();) {
    if (!checked && at >= lookback_end) {
      const size_t good = kernels().valid_utf8(text.data() + at, text.size() - at);
      if (good > 0) at = possible_lead(text, at + good - 1);
      checked = true;
    }
    const auto [code, size] = decode(text, at);
    if (is_invalid_byte(code)) break;
    at += size;
  }
  return at;
}

bool is_ascii(std::string_view text) { return ascii_prefix(text) == text.size(); }

size_t complete_prefix(std::string_view text) {
  if (text.empty()) return 0;
  const size_t lead = possible_lead(text, text.size() - 1);
  const uint8_t first = byte_of(text[lead]);
  return first >= 0xC2 && lead + sequence_size(first) > text.size() ? lead : text.size();
}

}  // namespace tstr::utf8
