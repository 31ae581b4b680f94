// The `stats` operation, which computes statistics of fields for all records or for each group.
#pragma once

#include <optional>
#include <string>

#include "ops/operation.h"
#include "table/layout.h"

namespace tstr::ops {

struct StatsRequest {
  std::string what;
  std::optional<std::string> fields;
  std::optional<std::string> by;
};

Aggregate stats(const StatsRequest& request, Layout& layout);

}  // namespace tstr::ops
