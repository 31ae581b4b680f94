// Parses the command line of `tawk`, which takes gawk's options and a few of its own.
#pragma once

#include "awk/options.h"
#include "command/words.h"
#include "option.h"

namespace tstr::cli {

std::span<const Option> awk_options();

struct AwkCommandLine {
  enum class Task : uint8_t { kRun, kExplain, kExplainJobs, kHelp, kVersion };

  bool needs_program() const { return task != Task::kHelp && task != Task::kVersion; }

  Task task = Task::kRun;
  bool uses_bytes = false;
  awk::Options options;
};

AwkCommandLine parse_awk_command_line(Words words);

}  // namespace tstr::cli
