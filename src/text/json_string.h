// Reads and writes the backslash escapes of a JSON string.
#pragma once

#include <optional>
#include <string_view>

#include "util/utf8.h"

namespace tstr {

/// Appends \uXXXX, or a surrogate pair of them for a character past U+FFFF.
void append_utf16_escape(char32_t code, Buffer& out);

/// Appends the inside of a JSON string that holds `text`.
void append_json_escaped(std::string_view text, Buffer& out);

/// Reads the escape that `text` starts with, or a surrogate pair of them. A surrogate that has no
/// partner is returned as it is. Returns nothing if the escape is malformed.
std::optional<utf8::Character> read_json_escape(std::string_view text);

}  // namespace tstr
