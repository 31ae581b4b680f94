// Unicode's normal forms.
#pragma once

#include <vector>

#include "ops/operation.h"

namespace tstr::ops {

std::vector<std::string_view> normal_form_names();
Edit normalize(std::string_view form);

}  // namespace tstr::ops
