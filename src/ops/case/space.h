// Operations that trim characters from the ends of text, or pad it to a width.
#pragma once

#include <optional>
#include <string>

#include "ops/operation.h"

namespace tstr::ops {

enum class Ends : uint8_t { kLeft, kRight, kBoth };
/// Without `characters`, it trims white space and NUL.
Edit trim(Ends ends, std::optional<std::string> characters);

enum class Padding : uint8_t { kRight, kLeft, kBoth };
Edit pad(size_t width, Padding padding, std::string fill);

}  // namespace tstr::ops
