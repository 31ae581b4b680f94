// Reads the files that hold many patterns for one step.
#pragma once

#include "command/arguments.h"

namespace tstr {

/// Reads the files of -patterns. `needs_spans` if the step uses the matched text.
regex::PatternList read_patterns(const Arguments& a, const regex::Syntax& syntax, bool needs_spans);

}  // namespace tstr
