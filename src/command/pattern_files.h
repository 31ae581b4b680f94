// Reads the files that hold many patterns for one step.
#pragma once

#include "command/arguments.h"
#include "ops/replace/rules.h"

namespace tstr {

/// Reads the files of -patterns. `needs_spans` if the step uses the matched text.
regex::PatternList read_patterns(const Arguments& a, const regex::Syntax& syntax, bool needs_spans);

/// Reads the files of -rules.
ops::Rules read_rules(const Arguments& a, const regex::Syntax& syntax);

/// Splits a line of such a file into its pattern and its replacement, or fails.
std::pair<std::string_view, std::string_view> split_rule(std::string_view line);

}  // namespace tstr
