// Applies the rules (see rule.h) to a command. Those that need only the command line run at once.
// The job runs the others later, when it has a sample of an input or finds that it had no effect.
#pragma once

#include "command/command_line.h"
#include "io/reporter.h"
#include "run/job.h"

namespace tstr {

/// Builds the job for a command line, and reports any likely mistakes to `listener`.
Job advised_job(const CommandLine& line, Listener& listener);

}  // namespace tstr
