// Runs `words`, with no shell and with empty standard input, for each match. The match and its
// groups are further arguments, and the output, less one final newline, replaces it.
#pragma once

#include <string>
#include <vector>

#include "ops/replace/regsub.h"

namespace tstr::ops {

Command run_program(std::vector<std::string> words);

}  // namespace tstr::ops
