#include "text/json_string.h"

#include <algorithm>
#include <charconv>

namespace tstr {
namespace {

/// The characters that JSON escapes with a letter, and those letters.
constexpr std::string_view kEscapedCharacters = "\"\\/\b\f\n\r\t";
constexpr std::string_view kEscapeLetters = "\"\\/bfnrt";

constexpr size_t kUtf16EscapeSize = 6;

std::optional<char32_t> read_utf16_escape(std::string_view text) {
  if (!text.starts_with("\\u") || text.size() < kUtf16EscapeSize) return std::nullopt;
  const char* const end = text.data() + kUtf16EscapeSize;
  uint32_t code = 0;
  if (std::from_chars(text.data() + 2, end, code, 16).ptr != end) return std::nullopt;
  return code;
}

}  // namespace

void append_utf16_escape(char32_t code, Buffer& out) {
  if (code > 0xFFFF) {
    append_utf16_escape(0xD800 + ((code - 0x10000) >> 10), out);
    return append_utf16_escape(0xDC00 + (code & 0x3FF), out);
  }
  out.append("\\u");
  for (int shift = 12; shift >= 0; shift -= 4) out.append(ascii::hex_digit(code >> shift));
}

void append_json_escaped(std::string_view text, Buffer& out) {
  const auto is_special = [](char c) { return byte_of(c) < ' ' || c == '"' || c == '\\'; };
  while (true) {
    const std::string_view plain(text.begin(), std::find_if(text.begin(), text.end(), is_special));
    out.append(plain);
    if (plain.size() == text.size()) return;
    const char special = text[plain.size()];
    text.remove_prefix(plain.size() + 1);
    if (const size_t at = kEscapedCharacters.find(special); at != std::string_view::npos) {
      out.append('\\');
      out.append(kEscapeLetters[at]);
    } else {
      append_utf16_escape(byte_of(special), out);
    }
  }
}

std::optional<utf8::Character> read_json_escape(std::string_view text) {
  if (text.size() < 2) return std::nullopt;
  if (const size_t at = kEscapeLetters.find(text[1]); at != std::string_view::npos)
    return utf8::Character{byte_of(kEscapedCharacters[at]), 2};
  const std::optional<char32_t> code = read_utf16_escape(text);
  if (!code) return std::nullopt;
  const char32_t next = read_utf16_escape(text.substr(kUtf16EscapeSize)).value_or(0);
  if (*code >= 0xD800 && *code < 0xDC00 && next >= 0xDC00 && next <= 0xDFFF)
    return utf8::Character{utf8::join_surrogates(*code, next), 2 * kUtf16EscapeSize};
  return utf8::Character{*code, kUtf16EscapeSize};
}

}  // namespace tstr
