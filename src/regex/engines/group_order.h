// Tells when Tcl's submatches are the ones that backtracking finds first within the same span.
//
// Tcl gives each piece of a sequence in turn the longest, or shortest, text that leaves the rest a
// match. Backtracking does the same if it tries the ends of each piece in just that order, which an
// exploration of the piece's automaton shows. A repeated group must also divide its text into
// rounds in one way only, and set all its groups in each.
#pragma once

#include "regex/automata/alphabet.h"

namespace tstr::regex {

/// False may also mean that it is too costly to tell. Program::can_run() holds for the pattern.
bool groups_follow_backtracking(const Pattern& pattern, const Alphabet& alphabet);

}  // namespace tstr::regex
