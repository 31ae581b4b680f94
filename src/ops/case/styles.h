// Converts between naming styles such as snake_case and camelCase, and copies a text's letter case.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ops/operation.h"

namespace tstr::ops {

/// In the order in which `map -styles` tries them.
std::vector<std::string_view> naming_names();

/// `naming` is one of naming_names().
std::string restyled(std::string_view name, std::string_view naming);
Edit restyle(std::string_view naming);

/// Gives what `out` holds from `start` on the form of `model`: lower, UPPER or Title. A model of
/// any other form, or with no letters, leaves it as it is.
void take_case_of(std::string_view model, size_t start, Buffer& out);

}  // namespace tstr::ops
