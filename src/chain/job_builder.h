// From a parsed command line to the Job that runs it.
#pragma once

#include "chain/arguments.h"

namespace tstr {

/// Makes the job that a command line asks for. Habits from other tools go to `listener`.
Job build_job(const CommandLine& line, Listener& listener);

/// Makes the steps alone. `on_habit(operation, text)` hears of each habit.
std::vector<StepSpec> build_steps(
    const std::vector<Call>& calls, Setting& setting,
    const std::function<void(std::string_view, const std::string&)>& on_habit);

}  // namespace tstr
