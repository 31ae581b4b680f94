// Escapes and unescapes text for URLs, JSON, HTML and other syntaxes. Invalid UTF-8 is preserved.
#pragma once

#include <string_view>
#include <vector>

#include "ops/operation.h"

namespace tstr::ops {

std::vector<std::string_view> style_names();
Edit escape(std::string_view style);
Edit unescape(std::string_view style);

}  // namespace tstr::ops
