// Operations that select or add fields (columns.cpp), and those that split records, join them or
// drop duplicates (records.cpp).
#pragma once

#include <string>

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

struct FieldPicking {
  std::string list;
  std::optional<std::string> joiner;
  bool keeps_unseparated = false;  ///< Whether a record that has no separator stays as it is.
  SplitTarget what = SplitTarget::kRecords;
  bool takes_others = false;  ///< True to output the fields that are not in the list.
};

Edit field(const FieldPicking& picking, Layout& layout);

Edit enumerate(Layout& layout, SplitTarget what);

/// An empty separator splits into characters. As in Tcl and awk, empty input has no parts, unless
/// `keeps_empty` is set.
OneToMany split(std::string separator, bool keeps_empty);
Aggregate join(std::string separator);
Aggregate concat();
/// Copies of the result share the set of inputs seen so far.
Test unique(Layout& layout, SplitTarget what);
/// Outputs the first record for each input, or for each value of `keys`, that occurs more than
/// once.
Aggregate repeated(const std::optional<std::string>& keys, Layout& layout);

}  // namespace tstr::ops
