// Finds the variables whose values can be carried from one record to a later record, or to END.
#pragma once

#include <set>

#include "awk/compiler/resolver.h"

namespace tstr::awk {

struct Lifetimes {
  /// A variable is not in this set only if the rules, each later section and each function always
  /// set it before they use it. Its old value then never matters.
  std::set<size_t> carried;
  /// The arrays in which the program could notice that reading a missing element has added it.
  std::set<size_t> examined;
};

Lifetimes find_lifetimes(const Tree& tree, const Symbols& symbols);

}  // namespace tstr::awk
