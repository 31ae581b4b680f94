// Operations that pick the columns of a record, or add one.
#pragma once

#include "ops/fields.h"
#include "ops/operation.h"

namespace tstr::ops {

/// With `keeps_undivided`, a record that has no separator stays as it is.
Edit field(const Fields& fields, const std::string& joiner, bool keeps_undivided);
Edit enumerate();

}  // namespace tstr::ops
