// Operations that count or add up all the records.
#pragma once

#include <optional>
#include <string>

#include "ops/fields.h"
#include "ops/operation.h"

namespace tstr::ops {

Gather sum();

/// Counts each distinct subject; or, given `amounts`, totals those fields of its records.
Gather tally(const std::optional<Fields>& amounts);

}  // namespace tstr::ops
