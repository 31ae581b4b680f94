// Operations that split a record into several, join records together, or drop duplicates.
#pragma once

#include <string>

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

/// An empty separator splits into characters. As in Tcl and awk, an empty subject has no parts,
/// unless `keeps_empty`.
OneToMany split(std::string separator, bool keeps_empty);
Aggregate join(std::string separator);
Aggregate concat();
/// Its copies share what they have seen.
Test unique(const Layout& layout, SplitTarget what);

}  // namespace tstr::ops
