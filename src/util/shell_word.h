// Quotes text as a single shell word, for the commands that messages suggest.
#pragma once

#include <string>
#include <string_view>

namespace tstr {

/// Works in any POSIX shell, and adds quotes only if they are needed. Control characters other than
/// tab and newline are written as a call to printf, so that they cannot affect a terminal.
std::string posix_word(std::string_view text);

/// The same, but always on one line: text with any control character is written in $'...'.
std::string shell_word(std::string_view text);

}  // namespace tstr
