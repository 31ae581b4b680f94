// Converts text to one of Unicode's normal forms, such as NFC.
#pragma once

#include <functional>
#include <vector>

#include "util/buffer.h"

namespace tstr {

/// Appends the normalized text. Each thread needs its own copy.
using Normalize = std::function<void(std::string_view text, Buffer& out)>;

std::vector<std::string_view> normal_form_names();
Normalize make_normalizer(std::string_view form);

}  // namespace tstr
