// Writes a double with a given precision. The text is that of std::to_chars, but for numbers of
// everyday size it is found several times faster, by exact integer arithmetic.
#pragma once

#include <charconv>
#include <span>

namespace tstr {

/// Returns the end of the text. `value` must not be negative, and `out` must have room for the text
/// and for at least 40 bytes.
char* write_double(std::span<char> out, double value, std::chars_format style, int precision);

}  // namespace tstr
