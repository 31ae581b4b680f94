// Writes a script as a chain of tstr that does the same to UTF-8 lines, where there is one.
#pragma once

#include "sed/run.h"

namespace tstr::sed {

/// The words after tstr, less the FILEs. Throws a ScriptError for the part that has no such form.
std::vector<std::string> explain(const Script& script, const Options& options);

}  // namespace tstr::sed
