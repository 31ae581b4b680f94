// Turns a parsed command line into a Job that is ready to run.
#pragma once

#include "command/arguments.h"

namespace tstr {

struct Plan {
  Job job;
  std::vector<StepFacts> facts;  ///< For each step.
};

/// Makes the job that a command line asks for, with no advice.
Plan plan_job(const CommandLine& line, Listener& listener);

/// Makes the steps alone, and appends their facts.
std::vector<StepSpec> build_steps(const std::vector<Call>& calls, BuildContext& context,
                                  std::vector<StepFacts>& facts);

}  // namespace tstr
