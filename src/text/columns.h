#pragma once

#include <cstddef>
#include <string_view>

namespace tstr {

/// How many columns of a terminal `text` takes: two for wide characters and emoji, none for marks
/// and controls.
size_t columns(std::string_view text);

}  // namespace tstr
