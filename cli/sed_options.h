// Parses the command line of `tsed`, which takes GNU sed's options and a few of its own.
#pragma once

#include "command/words.h"
#include "sed/run.h"
#include "text/script_text.h"

namespace tstr::cli {

/// An option has a letter, a name, or both.
struct SedOption {
  char letter;
  std::string_view name;
  std::string_view value;  ///< If in brackets, it is optional and must be attached.
  std::string_view help;
};

std::span<const SedOption> sed_options();
/// Returns text such as "-e SCRIPT, --expression=SCRIPT".
std::string synopsis_of(const SedOption& option);

struct SedCommandLine {
  enum class Task : uint8_t { kRun, kExplain, kHelp, kVersion };

  Task task = Task::kRun;
  ScriptText script;
  bool quiet = false;
  sed::Dialect dialect;
  sed::Options options;
};

/// Throws a SystemError for a script file that cannot be read.
SedCommandLine parse_sed_command_line(Words words);

}  // namespace tstr::cli
