// Escaping text for another language, and the way back. Bytes that are not UTF-8 survive both.
#pragma once

#include <string_view>
#include <vector>

#include "ops/operation.h"

namespace tstr::ops {

std::vector<std::string_view> style_names();
Edit escape(std::string_view style);
Edit unescape(std::string_view style);

}  // namespace tstr::ops
