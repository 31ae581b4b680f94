// Compiles sed's basic and extended regular expressions, by translating them to tstr's syntax. It
// also decodes GNU sed's character escapes, which patterns share with replacements and text.
#pragma once

#include <optional>
#include <string_view>

#include "sed/script.h"

namespace tstr::sed {

/// If `rest` starts with an escape such as \t, \x41, \d65, \o101 or \cA, consumes and decodes it.
std::optional<char> take_character_escape(std::string_view& rest);

/// The size of the bracket expression at the front of `text`, or 0 if it is never closed.
size_t bracket_size(std::string_view text);

Pattern compile_pattern(std::string_view text, const Dialect& dialect, bool nocase, bool multiline);

}  // namespace tstr::sed
