// The width on a terminal: two for wide characters and emoji, none for marks, controls, and the
// escape sequences that set colors and links.
#pragma once

#include <cstddef>
#include <string_view>

namespace tstr {

size_t columns(std::string_view text);

}  // namespace tstr
