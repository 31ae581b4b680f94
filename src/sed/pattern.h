// Compiles sed's regular expressions. It also decodes GNU sed's character escapes, which patterns
// share with replacements and text.
#pragma once

#include <optional>
#include <string_view>

#include "sed/script.h"

namespace tstr::sed {

/// If `rest` starts with an escape such as \t, \x41, \d65, \o101 or \cA, consumes and decodes it.
std::optional<char> take_character_escape(std::string_view& rest);

Pattern compile_pattern(std::string_view text, const Dialect& dialect, bool nocase, bool multiline);

}  // namespace tstr::sed
