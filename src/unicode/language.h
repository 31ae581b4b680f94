// Interprets locale tags, such as de or de_DE.UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace tstr {

/// Returns "de" for de_DE.UTF-8, or "root" for no particular language. Fails if it is unknown.
std::string language_of(std::string_view tag);

/// True for C, POSIX and C.UTF-8, which order text by code point and not as a dictionary does.
bool is_c_locale(std::string_view tag);

}  // namespace tstr
