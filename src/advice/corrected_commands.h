// Builds the corrected command for a warning that a step raised while it was processing the input.
#pragma once

#include <optional>

#include "command/command_line.h"
#include "util/input_warning.h"

namespace tstr::advice {

std::optional<CommandLine> corrected_command(const InputWarning& warning, const CommandLine& line);

}  // namespace tstr::advice
