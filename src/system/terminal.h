// Colors text for a terminal, and opens the terminal to ask the user a question.
#pragma once

#include "system/file.h"

namespace tstr {

enum class ColorMode : uint8_t { kAuto, kAlways, kNever };

/// In automatic mode, color is used on a terminal unless NO_COLOR is set.
bool uses_color(ColorMode when, bool is_terminal);

/// Wraps `text` in an ANSI escape sequence if `color` is true. `code` is 31 for red, for example.
std::string colored(bool color, std::string_view code, std::string_view text);

/// Opens the terminal for reading and writing. The File is not open if there is no terminal.
File open_terminal();

}  // namespace tstr
