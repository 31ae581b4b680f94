// Translates a sed script into the tstr command that has the same effect on UTF-8 text, if any.
#pragma once

#include "sed/run.h"

namespace tstr::sed {

/// The words after tstr, less the FILEs. Throws a ScriptError for the part that has no such form.
std::vector<std::string> explain(const Script& script, const Options& options);

}  // namespace tstr::sed
