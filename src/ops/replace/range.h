// Tcl's `string replace`, which replaces by position.
#pragma once

#include "ops/character_indexer.h"
#include "ops/operation.h"

namespace tstr::ops {

Edit replace(Index first, Index last, std::string text, Unit unit);

}  // namespace tstr::ops
