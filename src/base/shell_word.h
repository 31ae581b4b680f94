// Spelling a word so that it can be typed into a shell, for the commands that messages suggest.
#pragma once

#include <string>
#include <string_view>

namespace tstr {

/// Quoted only if it must be, for any POSIX shell.
std::string posix_word(std::string_view text);

/// The same, but in $'...' if it holds what must not reach a terminal raw.
std::string shell_word(std::string_view text);

}  // namespace tstr
