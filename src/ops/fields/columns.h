// Operations that select fields from a record, or add a field with the record's number.
#pragma once

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

struct FieldPicking {
  std::string list;
  std::optional<std::string> joiner;
  bool keeps_unseparated = false;  ///< Whether a record that has no separator stays as it is.
  SplitTarget what = SplitTarget::kRecords;
};

Edit field(const FieldPicking& picking, Layout& layout);

Edit enumerate(const Layout& layout, SplitTarget what);

}  // namespace tstr::ops
