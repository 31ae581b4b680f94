// Spots what sed, Perl and grep users write out of habit and that means something else in Tcl.
// Each finding says how Tcl spells it. When in doubt they stay silent.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "regex/regex.h"

namespace tstr::regex {

std::vector<std::string> habits_in_pattern(const Regex& regex, bool subjects_are_lines);
std::vector<std::string> habits_in_subspec(const Regex& regex, std::string_view spec, bool all);

/// Whether every match holds a newline.
bool needs_newline(const Pattern& pattern);

}  // namespace tstr::regex
