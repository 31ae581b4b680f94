// Runs `tsed` with the given arguments, and returns the exit status that GNU sed would.
#pragma once

#include "command/words.h"
#include "console.h"

namespace tstr::cli {

int run_sed(Words words, Console& console);

}  // namespace tstr::cli
