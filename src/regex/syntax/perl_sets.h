// Parses the single-character items (literals, escapes and brackets) of a valid Perl pattern.
#pragma once

#include "regex/syntax/cursor.h"
#include "unicode/unicode.h"

namespace tstr::regex {

/// Thrown for a construct that the tree cannot express.
struct BeyondTree {};

struct PerlSet {
  CharSet members;
  bool is_exact = true;  ///< If false, `members` is a superset of the real set.
  bool mentions_cr = false;
};

struct PerlSetSyntax {
  bool nocase;
  bool line_stop;
  CharClass word_class;
};

PerlSet perl_character(char32_t code, const PerlSetSyntax& syntax);
/// Reads what follows a backslash.
PerlSet read_perl_escape(Cursor& cursor, const PerlSetSyntax& syntax);
/// Reads what follows the opening bracket, through the closing one.
PerlSet read_perl_bracket(Cursor& cursor, const PerlSetSyntax& syntax);

}  // namespace tstr::regex
