// Writes a tree in RE2's syntax. RE2 never runs the text that the user wrote, because the tree may
// have been adapted to a block of lines, and because some spellings make RE2 give wrong results.
#pragma once

#include <re2/re2.h>

#include <string>
#include <vector>

#include "regex/syntax/pattern.h"

namespace tstr::regex {

/// The options that every use of RE2 starts from.
RE2::Options re2_options();

/// Appends an atom that matches one member of `set`. It must have no invalid bytes.
void append_re2_set(const CharSet& set, std::string& out);

struct Re2Text {
  std::string text;
  /// The tree's number for each group of the text. A group that is repeated {0} times is missing.
  std::vector<size_t> groups{0};
};

/// Whether the pattern is in RE2's dialect, and has no assertion that RE2 lacks.
bool can_write_for_re2(const Pattern& pattern);
Re2Text write_for_re2(const Pattern& pattern);

}  // namespace tstr::regex
