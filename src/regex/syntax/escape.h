// Parses the backslash escapes of Tcl's advanced regular expressions (AREs).
#pragma once

#include <variant>

#include "regex/syntax/cursor.h"
#include "regex/syntax/pattern.h"
#include "unicode/unicode.h"

namespace tstr::regex {

struct Shorthand {
  CharClass char_class;
  bool negated;
};

struct Backref {
  size_t group;
};

using Escape = std::variant<char32_t, Shorthand, Assertion, Backref>;

/// Reads what follows a backslash. `groups`, the number opened so far, decides whether `\12` is a
/// back reference or an octal code.
Escape read_escape(Cursor& cursor, size_t groups, CharClass word_class);

}  // namespace tstr::regex
