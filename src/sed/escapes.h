// Decodes GNU sed's character escapes, which can appear in patterns, replacements and text.
#pragma once

#include <optional>
#include <string_view>

namespace tstr::sed {

/// If `rest` starts with an escape such as \t, \x41, \d65, \o101 or \cA, consumes and decodes it.
std::optional<char> take_character_escape(std::string_view& rest);

}  // namespace tstr::sed
