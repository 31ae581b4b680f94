// Translates a sed script into the tstr command that has the same effect on UTF-8 text, if any.
#pragma once

#include "sed/run.h"

namespace tstr::sed {

/// Returns tstr's arguments, without the files. Throws ScriptError at a part with no equivalent.
std::vector<std::string> explain(const Script& script, const Options& options);

}  // namespace tstr::sed
