// Predicts how a regular expression will match, by examining its syntax tree.
#pragma once

#include "regex/syntax/pattern.h"

namespace tstr::advice {

/// Whether a non-greedy repeat takes more than it must, as the whole prefers the longest.
bool turns_greedy(const regex::Pattern& pattern, bool inputs_are_lines);

/// Whether a final greedy repeat takes the least that it can, as the whole prefers the shortest.
bool turns_lazy(const regex::Pattern& pattern);

/// Whether it takes the rest of the record, and then matches the nothing that is left.
bool matches_again_at_end(const regex::Pattern& pattern);

/// Whether every match holds a newline.
bool needs_newline(const regex::Pattern& pattern);

/// Whether it starts or ends with a .* that nothing but the edge of the record would stop.
bool runs_to_edge(const regex::Pattern& pattern);

}  // namespace tstr::advice
