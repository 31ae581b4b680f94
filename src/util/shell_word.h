// Quotes text as a single shell word, for the commands that messages suggest.
#pragma once

#include <string>
#include <string_view>

namespace tstr {

/// Quoted only if it must be, for any POSIX shell. Control characters other than tab and newline
/// are written as a call of printf, so that they cannot act on a terminal.
std::string posix_word(std::string_view text);

/// The same, but always on one line: text with any control character is written in $'...'.
std::string shell_word(std::string_view text);

}  // namespace tstr
