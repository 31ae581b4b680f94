#include "sed/escapes.h"

#include "simd/ascii.h"
#include "util/message.h"

namespace tstr::sed {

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
      fail(R"(\c takes a plain character; write \c\\ for that of a backslash)");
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
