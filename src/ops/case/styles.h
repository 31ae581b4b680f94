// Converts between naming styles such as snake_case and camelCase, and copies a text's letter case.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ops/operation.h"

namespace tstr::ops {

/// Returns the names of the styles, in the order in which in_all_styles() adds them.
std::vector<std::string_view> naming_names();

/// `naming` is one of naming_names().
std::string restyled(std::string_view name, std::string_view naming);
Edit restyle(std::string_view naming);

/// Changes the text in `out` from `start` on to the case of `model`: lower, UPPER or Title. If
/// `model` has mixed case or no letters, the text is left as it is.
void take_case_of(std::string_view model, size_t start, Buffer& out);

}  // namespace tstr::ops
