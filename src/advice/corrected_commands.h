// The corrected command for each kind of warning that comes from running on the input.
#pragma once

#include <optional>

#include "command/command_line.h"
#include "util/input_warning.h"

namespace tstr::advice {

std::optional<CommandLine> corrected_command(const InputWarning& warning, const CommandLine& line);

}  // namespace tstr::advice
