// Turns a parsed command line into a Job that is ready to run.
#pragma once

#include "command/arguments.h"

namespace tstr {

struct Plan {
  Job job;
  std::vector<StepFacts> facts;  ///< For each step.
};

/// Builds the job without checking for likely mistakes, which advised_job() does.
Plan plan_job(const CommandLine& line, Listener& listener);

/// Builds only the steps, and appends the facts about each to `facts`.
std::vector<StepSpec> build_steps(const std::vector<Call>& calls, BuildContext& context,
                                  std::vector<StepFacts>& facts);

/// Builds one operation, together with the switches that limit it to some fields or records.
StepSpec build_step(const Call& call, BuildContext& context);

}  // namespace tstr
