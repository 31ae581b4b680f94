#pragma once

#include "language/words.h"
#include "program/console.h"
#include "stream/run.h"

namespace tstr::cli {

/// Does what the words after `tstr` ask for. Errors that end it early are thrown.
Result run_command(Words words, Console& console);

}  // namespace tstr::cli
