// Finds patterns that rule lines out, so that the rules need not run on a line that matches none.
#pragma once

#include <optional>

#include "awk/syntax/tree.h"

namespace tstr::awk {

/// Returns the numbers of some of the tree's patterns, to which it may add. The rules have no
/// effect on a line unless one of those matches it. Returns nothing if no such patterns are known.
std::optional<std::vector<size_t>> find_required_patterns(Tree& tree);

}  // namespace tstr::awk
