// The `to` operation, which writes a table in another format.
#pragma once

#include "ops/operation.h"
#include "table/layout.h"

namespace tstr::ops {

enum class TableType : uint8_t { kCsv, kTsv, kJson, kMarkdown };

/// In the order of TableType.
std::vector<std::string_view> table_type_names();

/// The result is an edit if the columns are known from the start, and otherwise an aggregate.
Operation convert(TableType type, bool has_several_inputs, Layout& layout);

}  // namespace tstr::ops
