// Operations that make more records of one, or fewer of many.
#pragma once

#include <string>

#include "ops/operation.h"

namespace tstr::ops {

/// An empty separator splits into characters.
Expand split(std::string separator);
Gather join(std::string separator);
Gather concat();
Test unique();

}  // namespace tstr::ops
