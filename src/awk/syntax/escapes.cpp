#include "awk/syntax/escapes.h"

#include <optional>

#include "regex/posix_pattern.h"
#include "text/byte_locale.h"

namespace tstr::awk {
namespace {

/// If `rest`, which follows a backslash, starts with an escape for one byte, consumes and decodes
/// it.
std::optional<char> take_byte_escape(std::string_view& rest) {
  if (const size_t at = std::string_view("abfnrtv").find(rest[0]); at != std::string_view::npos) {
    rest.remove_prefix(1);
    return "\a\b\f\n\r\t\v"[at];
  }
  const bool is_hex = rest[0] == 'x';
  const unsigned base = is_hex ? 16 : 8;
  const size_t first = is_hex ? 1 : 0;
  unsigned code = 0;
  size_t end = first;
  for (; end < std::min<size_t>(3, rest.size()) && ascii::digit_value(rest[end]) < base; ++end)
    code = code * base + ascii::digit_value(rest[end]);
  if (end == first) return std::nullopt;
  rest.remove_prefix(end);
  return static_cast<char>(code);
}

/// Decodes the escapes for bytes, and appends `other(c)` for a backslash before any other byte.
std::string with_escapes_decoded(std::string_view text, auto other) {
  std::string result;
  for (size_t at = 0; (at = text.find('\\')) < text.size() && at + 1 < text.size();) {
    result += text.substr(0, at);
    text.remove_prefix(at + 1);
    if (const std::optional<char> byte = take_byte_escape(text)) {
      result += *byte;
    } else {
      result += other(text[0]);
      text.remove_prefix(1);
    }
  }
  return result += text;
}

std::string as_posix_pattern(std::string_view text) {
  // In awk, \b is a backspace, so the edge of a word is written \y.
  return with_escapes_decoded(text, [](char c) { return cat('\\', c == 'y' ? 'b' : c); });
}

regex::PosixSyntax syntax_of_patterns(bool nocase) {
  return {.extended = true,
          .allows_unmatched_parenthesis = true,
          .allows_class_without_bracket = true,
          .is_awk = true,
          .nocase = nocase};
}

}  // namespace

DecodedString decode_string(std::string_view text) {
  DecodedString decoded;
  decoded.text = with_escapes_decoded(text, [&](char c) {
    if (c > ' ' && c != '\\' && c != '"' && c != '/')
      decoded.warning =
          cat('\\', c, " in a string is a plain ", c, "; write \\\\", c, " to keep the backslash");
    return c == '\n' ? "" : cat(c);
  });
  return decoded;
}

regex::Regex compile_pattern(std::string_view text, bool is_utf8, bool nocase) {
  const std::string bytes = as_posix_pattern(text);
  Buffer scratch;
  return regex::compile_posix(is_utf8 ? bytes : widened(bytes, scratch),
                              syntax_of_patterns(nocase));
}

std::string readable_pattern(std::string_view text) {
  return regex::readable_posix(as_posix_pattern(text), syntax_of_patterns(false));
}

}  // namespace tstr::awk
