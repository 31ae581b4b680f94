// Parses the command line of `tsed`, which takes GNU sed's options and a few of its own.
#pragma once

#include "command/words.h"
#include "option.h"
#include "sed/run.h"
#include "text/script_text.h"

namespace tstr::cli {

std::span<const Option> sed_options();

struct SedCommandLine {
  enum class Task : uint8_t { kRun, kExplain, kHelp, kVersion };

  Task task = Task::kRun;
  ScriptText script;
  bool quiet = false;
  sed::Dialect dialect;
  sed::Options options;
  std::optional<std::string> warning;
};

/// Throws a SystemError for a script file that cannot be read.
SedCommandLine parse_sed_command_line(Words words);

}  // namespace tstr::cli
