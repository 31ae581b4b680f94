// Colors text for a terminal, and opens the terminal to ask the user a question.
#pragma once

#include "system/file.h"

namespace tstr {

enum class ColorMode : uint8_t { kAuto, kAlways, kNever };

/// NO_COLOR has its say too.
bool uses_color(ColorMode when, bool is_terminal);

/// `code` is the terminal's, such as 31 for red.
std::string painted(bool color, std::string_view code, std::string_view text);

/// Open to read and write. No file if there is none.
File open_terminal();

}  // namespace tstr
