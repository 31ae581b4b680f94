// Holds a command to the catalog: at once for what its words show, and through the job for what
// only an input or the outcome can show.
#pragma once

#include "command/command_line.h"
#include "io/reporter.h"
#include "run/job.h"

namespace tstr {

/// Makes the job that a command line asks for, and tells `listener` of its habits and warnings.
Job advised_job(const CommandLine& line, Listener& listener);

}  // namespace tstr
