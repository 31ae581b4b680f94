// The code that `regsub` and `regexp` share for choosing matches and for finding matching lines.
#pragma once

#include "ops/operation.h"
#include "regex/sets/pattern_set.h"
#include "value/index.h"

namespace tstr::ops {

/// Selects which of the matches in an input are used.
struct Matches {
  Index start;
  size_t nth = 1;    ///< The first match to use.
  bool all = false;  ///< True if later matches are used too.
  /// Tcl's plain substitution of an empty pattern, from the start, puts nothing at the end.
  bool empty_at_end = true;
  size_t most = SIZE_MAX;         ///< The limit for a whole input file.
  bool empty_after_match = true;  ///< False for sed, which ignores an empty match after a match.
  bool keeps_case = false;        ///< Whether a replacement takes the case of its match.
};

inline bool is_zero(Index index) { return !index.from_end && index.offset <= 0; }

/// The start of an edit that makes at most `most` substitutions in each input file.
inline Edit counting_to(size_t most) {
  return most == SIZE_MAX ? Edit() : Edit{.order = Order::kInput, .most_substitutions = most};
}

inline FindLines lines_matching(const regex::Regex& regex, Index start) {
  if (!is_zero(start)) return {};
  return [regex = regex](std::string_view lines, std::vector<std::string_view>& found) mutable {
    regex.line_searcher().find_lines(lines, found);
  };
}

inline FindLines lines_matching(const regex::PatternSet& set, Index start) {
  if (!is_zero(start)) return {};
  return [set = set](std::string_view lines, std::vector<std::string_view>& found) mutable {
    set.find_lines(lines, found);
  };
}

}  // namespace tstr::ops
