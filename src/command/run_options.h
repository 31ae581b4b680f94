// Declares the switches that affect the whole run rather than one step, such as -inplace and -csv,
// and applies them to a Job. They may be written in any step.
#pragma once

#include "command/command_line.h"

namespace tstr {

const std::vector<SwitchGroup>& run_switches();
bool is_run_switch(std::string_view name);

/// Options that affect the patterns and keys of every step.
struct MatchOptions {
  bool multiline = false;
  CharClass word_class = CharClass::kWord;
};

MatchOptions match_options(const CommandLine& line);

/// Checks the files and the switches for the whole run, and returns a job that has no steps yet.
Job bind_run_options(const CommandLine& line);

}  // namespace tstr
