// Decides whether backtracking finds the same groups within a match as Tcl's rules do.
//
// Tcl gives each piece of a sequence in turn the longest (or shortest) text that lets the rest
// match. Backtracking agrees if it tries the ends of each piece in that order, which is checked by
// exploring the piece's automaton. A repeated group must also have only one way to split its text
// into iterations, and must set all its inner groups in every iteration.
#pragma once

#include "regex/automata/alphabet.h"

namespace tstr::regex {

/// Also returns false if it is too costly to tell. Program::can_run() must be true for the pattern.
bool groups_follow_backtracking(const Pattern& pattern, const Alphabet& alphabet);

}  // namespace tstr::regex
