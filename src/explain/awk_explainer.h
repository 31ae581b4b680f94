// Translates an awk program into the tstr command that has the same effect on UTF-8 text, if any.
#pragma once

#include "awk/compiler/bytecode.h"
#include "awk/options.h"

namespace tstr::awk {

/// Returns tstr's arguments, without the files. Throws ScriptError at a part with no equivalent.
std::vector<std::string> explain(const Program& program, const Options& options);

}  // namespace tstr::awk
