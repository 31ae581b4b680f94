// Operations that split a record into several, join records together, or drop duplicates.
#pragma once

#include <string>

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

/// An empty separator splits into characters. As in Tcl and awk, empty input has no parts, unless
/// `keeps_empty` is set.
OneToMany split(std::string separator, bool keeps_empty);
Aggregate join(std::string separator);
Aggregate concat();
/// Copies of the result share the set of inputs seen so far.
Test unique(const Layout& layout, SplitTarget what);

}  // namespace tstr::ops
