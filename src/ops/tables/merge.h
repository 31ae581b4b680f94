// The `merge` operation, which joins each row to the rows of another table that have its key.
#pragma once

#include "ops/operation.h"
#include "ops/tables/join_table.h"

namespace tstr::ops {

enum class MergedRows : uint8_t { kAll, kMatched, kUnmatched };

/// For kUnmatched, the result is a test, because it has no columns to add.
Operation merge(const std::shared_ptr<const JoinTable>& table, std::string_view key_list,
                MergedRows rows, Layout& layout);

}  // namespace tstr::ops
