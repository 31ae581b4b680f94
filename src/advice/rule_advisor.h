// Applies the rules (see rule.h) to a command. Those that need only the command line run at once.
// The job runs the others later, when it has a sample of an input or finds that it had no effect.
#pragma once

#include "command/command_line.h"
#include "io/reporter.h"
#include "run/job.h"

namespace tstr {

/// Makes the job that a command line asks for, and tells `listener` of its habits and warnings.
Job advised_job(const CommandLine& line, Listener& listener);

}  // namespace tstr
