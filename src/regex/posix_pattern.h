// Compiles the basic and extended regular expressions of GNU sed and gawk, by translating them to
// tstr's syntax. Escapes such as \t differ between the two, and must have been decoded already.
#pragma once

#include <string>
#include <string_view>

#include "regex/regex.h"

namespace tstr::regex {

struct PosixSyntax {
  bool extended = false;
  bool has_extensions = true;                 ///< GNU's operators, such as \w.
  bool allows_unmatched_parenthesis = false;  ///< If true, a ) that closes no group is a literal.
  bool allows_class_without_bracket = false;  ///< If true, [:alpha:] is a list of five characters.
  /// In awk, a backslash escapes inside brackets too, there are no back references, and a
  /// quantifier is a literal if it has nothing to repeat or is not complete.
  bool is_awk = false;
  bool nocase = false;
  bool multiline = false;  ///< If true, a dot does not match a newline.
  bool anchors_at_lines = false;
};

Regex compile_posix(std::string_view text, const PosixSyntax& syntax);

/// The pattern as a tstr user would write it, with tstr's classes.
std::string readable_posix(std::string_view text, const PosixSyntax& syntax);

/// The size of the bracket expression at the front of `text`, or 0 if it is never closed.
size_t bracket_size(std::string_view text, bool has_escapes = false);

}  // namespace tstr::regex
