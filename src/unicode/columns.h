// Measures how many terminal columns a text takes. Wide characters and emoji take two. Combining
// marks, control characters and the escape sequences for colors and links take none.
#pragma once

#include <cstddef>
#include <string_view>

namespace tstr {

size_t columns(std::string_view text);

}  // namespace tstr
