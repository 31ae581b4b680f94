// Parses the single-character items (literals, escapes and brackets) of a valid RE2 pattern.
#pragma once

#include "regex/syntax/cursor.h"
#include "unicode/char_set.h"

namespace tstr::regex {

struct Re2Set {
  CharSet members;
  bool mentions_cr = false;
};

Re2Set re2_character(char32_t code, bool nocase);
/// Reads what follows a backslash.
Re2Set read_re2_escape(Cursor& cursor, bool nocase);
/// Reads what follows the opening bracket, through the closing one. With `line_stop`, a negated
/// bracket does not match a newline.
Re2Set read_re2_bracket(Cursor& cursor, bool nocase, bool line_stop);

}  // namespace tstr::regex
