// The `sort` operation, which sorts records in memory.
#pragma once

#include "ops/operation.h"
#include "ops/order/sort_key.h"
#include "table/layout.h"

namespace tstr::ops {

/// The sort is stable. Without `keys`, the whole record is the key.
Aggregate sort(const std::optional<std::string>& keys, const Ordering& ordering, size_t threads,
               Layout& layout);

}  // namespace tstr::ops
