// In the C locale each byte is a character. The engines read UTF-8, so there each byte past ASCII
// is widened on its way in to a private character, which is in no class and has no case, and
// narrowed again on its way out.
#pragma once

#include <string_view>

#include "util/buffer.h"

namespace tstr::sed {

/// These two return `text` itself if it is ASCII.
std::string_view widened(std::string_view text, Buffer& scratch);
std::string_view narrowed(std::string_view text, Buffer& scratch);

/// Whether the environment's locale has UTF-8.
bool locale_is_utf8();

}  // namespace tstr::sed
