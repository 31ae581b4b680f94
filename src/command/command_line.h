// Parses a command line into steps, switches and files. A step is one operation with its operands
// and switches, and a chain is a series of steps separated by the word `then`.
#pragma once

#include "command/words.h"

namespace tstr {

/// One step, as it was written.
struct Call {
  const Declaration* operation;
  std::vector<std::string> operands;
  GivenSwitches switches;
};

struct CommandLine {
  /// Parsing stops at -help or -version, so the last step may then be incomplete.
  std::vector<Call> calls;
  GivenSwitches run_switches;
  std::vector<std::string> files;

  bool wants_help() const { return run_switches.has("h") || run_switches.has("help"); }
  bool wants_version() const { return run_switches.has("version"); }
};

/// The first word must be the name of an operation.
CommandLine parse_command_line(Words words);

}  // namespace tstr
