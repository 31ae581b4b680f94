// Operations that pick the columns of a record, or add one.
#pragma once

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

struct FieldPicking {
  std::string list;
  std::optional<std::string> joiner;
  bool keeps_undivided = false;  ///< Whether a record that has no separator stays as it is.
  Splitting what = Splitting::kRecords;
};

Edit field(const FieldPicking& picking, Layout& layout);

Edit enumerate(const Layout& layout, Splitting what);

}  // namespace tstr::ops
