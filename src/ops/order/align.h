// `align`: fields in columns, for a terminal.
#pragma once

#include "ops/layout.h"
#include "ops/operation.h"

namespace tstr::ops {

Gather align(const std::optional<std::string>& list, Layout& layout);

}  // namespace tstr::ops
