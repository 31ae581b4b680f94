// Finds patterns that rule lines out, so that the rules need not run on a line that matches none.
#pragma once

#include <optional>
#include <span>

#include "awk/syntax/tree.h"

namespace tstr::awk {

/// Returns the numbers of some of the tree's patterns. The rules have no effect on a line unless
/// one of those matches it. Returns nothing if no such patterns are known.
std::optional<std::vector<size_t>> required_patterns(const Tree& tree);

}  // namespace tstr::awk
