#pragma once

#include "chain/command_line.h"

namespace tstr {

/// A job with no steps yet: the files, and the switches for the whole run, checked.
Job bind_run_options(const CommandLine& line);

}  // namespace tstr
