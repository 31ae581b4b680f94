// Builds the whole corrected command for a mistake that shows only while the command is running.
#pragma once

#include <optional>

#include "command/command_line.h"
#include "util/input_warning.h"

namespace tstr::advice {

/// For a warning that a step raised about the input.
std::optional<CommandLine> corrected_command(const InputWarning& warning, const CommandLine& line);

// These two return the end of a message, with the punctuation that joins it to the rest.

/// The result is empty if there is no such command.
std::string command_for_error(const Message& error, std::string_view operation,
                              const CommandLine& line);
/// The argument may not have been meant as a file name.
std::string suggestion_for_missing_file(std::string_view path, const CommandLine& line);

}  // namespace tstr::advice
