#include "sed/pattern.h"

#include <algorithm>

#include "regex/posix_pattern.h"
#include "text/byte_locale.h"

namespace tstr::sed {
namespace {

/// Decodes character escapes. As in GNU sed, the result is then parsed as if it had been typed.
std::string with_escapes_read(std::string_view text, const Dialect& dialect) {
  std::string result;
  while (!text.empty()) {
    const size_t kept =
        dialect.posix != Dialect::Posix::kNo && text[0] == '[' ? regex::bracket_size(text) : 0;
    if (const std::optional<char> byte = take_character_escape(text)) {
      result += *byte;
      continue;
    }
    const std::string_view piece = text.substr(0, std::max<size_t>(kept, text[0] == '\\' ? 2 : 1));
    result += piece;
    text.remove_prefix(piece.size());
  }
  return result;
}

}  // namespace

Pattern compile_pattern(std::string_view text, const Dialect& dialect, bool nocase,
                        bool multiline) {
  const std::string bytes = with_escapes_read(text, dialect);
  Buffer scratch;
  const std::string_view characters = dialect.is_utf8 ? bytes : widened(bytes, scratch);
  const regex::PosixSyntax syntax{
      .extended = dialect.extended,
      .has_extensions = dialect.has_extensions(),
      .allows_unmatched_parenthesis = dialect.posix != Dialect::Posix::kNo,
      .allows_class_without_bracket = dialect.posix != Dialect::Posix::kNo,
      .nocase = nocase,
      .multiline = multiline,
      .anchors_at_lines = multiline && dialect.terminator == '\n'};
  return {regex::compile_posix(characters, syntax), regex::readable_posix(characters, syntax),
          nocase, multiline};
}

std::optional<char> take_character_escape(std::string_view& rest) {
  if (rest.size() < 2 || rest[0] != '\\') return std::nullopt;
  const char letter = rest[1];
  if (const size_t at = std::string_view("afnrtv\n").find(letter); at != std::string_view::npos) {
    rest.remove_prefix(2);
    return "\a\f\n\r\t\v\n"[at];
  }
  if (rest == "\\c") {
    // GNU sed keeps only the backslash.
    rest = {};
    return '\\';
  }
  if (letter == 'c') {
    const char named = rest[2];
    if (named == '\\' && !rest.substr(3).starts_with('\\'))
      fail(R"(\c cannot be followed by an escape sequence; use \c\\ for Control-backslash)");
    rest.remove_prefix(named == '\\' ? 4 : 3);
    return static_cast<char>(ascii::to_upper(named) ^ 0x40);
  }
  const unsigned base = letter == 'x' ? 16 : letter == 'd' ? 10 : letter == 'o' ? 8 : 0;
  if (base == 0) return std::nullopt;
  rest.remove_prefix(2);
  unsigned code = 0;
  size_t digits = 0;
  for (; digits < (base == 16 ? 2U : 3U) && digits < rest.size() &&
         ascii::digit_value(rest[digits]) < base;
       ++digits)
    code = code * base + ascii::digit_value(rest[digits]);
  rest.remove_prefix(digits);
  return digits == 0 ? letter : static_cast<char>(code);
}

}  // namespace tstr::sed
