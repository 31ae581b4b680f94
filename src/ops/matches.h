// The code that `regsub` and `regexp` share for choosing matches and for finding matching lines.
#pragma once

#include "ops/operation.h"
#include "regex/regex.h"
#include "value/index.h"

namespace tstr::ops {

/// Which matches of a subject count.
struct Matches {
  Index start;
  size_t nth = 1;    ///< The first that does,
  bool all = false;  ///< and whether later ones do too.
  /// Tcl's plain substitution of an empty pattern, from the start, puts nothing at the end.
  bool empty_at_end = true;
  size_t most = SIZE_MAX;         ///< In a whole input.
  bool empty_after_match = true;  ///< To sed, an empty match just after another is none.
  bool keeps_case = false;        ///< Whether a replacement takes the case of its match.
};

inline bool is_zero(Index index) { return !index.from_end && index.offset <= 0; }

inline FindLines lines_matching(const regex::Regex& regex, Index start) {
  if (!is_zero(start)) return {};
  return [regex = regex](std::string_view lines, std::vector<std::string_view>& found) mutable {
    regex.line_searcher().find_lines(lines, found);
  };
}

}  // namespace tstr::ops
