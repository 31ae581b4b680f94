// Support for the C locale, where each byte is a character. The regex engines read UTF-8, so each
// non-ASCII byte is "widened" on input to a private-use character, which is in no class and has no
// case. It is "narrowed" back to a byte on output.
#pragma once

#include <string_view>

#include "simd/ascii.h"
#include "util/buffer.h"

namespace tstr {

/// These two return `text` itself if it is ASCII.
std::string_view widened(std::string_view text, Buffer& scratch);
std::string_view narrowed(std::string_view text, Buffer& scratch);

constexpr size_t widened_size(char byte) { return byte_of(byte) < 0x80 ? 1 : 3; }

/// Whether the locale that the environment selects uses UTF-8.
bool locale_is_utf8();

}  // namespace tstr
