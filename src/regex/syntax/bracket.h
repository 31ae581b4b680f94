// Parses bracket expressions, such as [a-z], [^[:space:]] and [[.hyphen.]].
#pragma once

#include "regex/syntax/cursor.h"
#include "unicode/char_set.h"
#include "unicode/unicode.h"

namespace tstr::regex {

struct Bracket {
  CharSet members;
  bool negated = false;
  bool mentions_cr = false;
};

struct BracketSyntax {
  bool escapes;  ///< Only in an ARE is a backslash special here.
  bool nocase;
  size_t groups;
  CharClass word_class;
};

/// Reads what follows the opening bracket, through the closing one.
Bracket read_bracket(Cursor& cursor, const BracketSyntax& syntax);

}  // namespace tstr::regex
