// Predicts how a regular expression will match, by examining its syntax tree.
#pragma once

#include "regex/syntax/pattern.h"

namespace tstr::advice {

/// Whether a non-greedy repeat acts greedily, because the whole pattern prefers the longest match.
bool turns_greedy(const regex::Pattern& pattern, bool inputs_are_lines);

/// Whether a final greedy repeat acts lazily, because the whole pattern prefers the shortest match.
bool turns_lazy(const regex::Pattern& pattern);

/// Whether a match can reach the end of the record, and be followed by an empty match there.
bool matches_again_at_end(const regex::Pattern& pattern);

/// Whether every match contains a newline.
bool needs_newline(const regex::Pattern& pattern);

/// Whether the pattern starts or ends with a .* that only the edge of the record would stop.
bool runs_to_edge(const regex::Pattern& pattern);

}  // namespace tstr::advice
