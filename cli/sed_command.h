// `tsed`: from its command line to its exit status, which is sed's.
#pragma once

#include "command/words.h"
#include "console.h"

namespace tstr::cli {

int run_sed(Words words, Console& console);

}  // namespace tstr::cli
