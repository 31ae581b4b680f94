// The entry points that main() calls to run a chain of operations, `tarray`, `tsed`, `tawk` or the
// help.
#pragma once

#include "command/words.h"
#include "console.h"
#include "run/run.h"

namespace tstr::cli {

/// Does what the words after `tstr` ask for. Errors that end it early are thrown.
Result run_command(Words words, Console& console);

/// Runs `tsed`, and returns the exit status that GNU sed would.
int run_sed(Words words, Console& console);

/// Runs `tawk`, and returns the exit status that gawk would.
int run_awk(Words words, Console& console);

/// The subcommand that a link to the binary stands for, such as "regsub" for tregsub.
std::optional<std::string_view> command_for_link(std::string_view name);

}  // namespace tstr::cli
