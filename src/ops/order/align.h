// `align`: fields in columns, for a terminal.
#pragma once

#include "ops/operation.h"
#include "table/layout.h"

namespace tstr::ops {

Aggregate align(const std::optional<std::string>& list, Layout& layout);

}  // namespace tstr::ops
