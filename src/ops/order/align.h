// The `align` operation, which pads fields so that they line up in columns on a terminal.
#pragma once

#include "ops/operation.h"
#include "table/layout.h"

namespace tstr::ops {

Aggregate align(const std::optional<std::string>& list, Layout& layout);

}  // namespace tstr::ops
