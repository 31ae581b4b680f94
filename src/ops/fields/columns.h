// Operations that pick the columns of a record, or add one.
#pragma once

#include "ops/fields.h"
#include "ops/operation.h"

namespace tstr::ops {

Edit field(const Fields& fields, const std::string& joiner);
Edit enumerate();

}  // namespace tstr::ops
