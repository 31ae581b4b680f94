// Finds the variables whose values can be carried from one record to a later record, or to END.
#pragma once

#include <set>

#include "awk/compiler/resolver.h"

namespace tstr::awk {

struct Lifetimes {
  /// The variables that the rules, a later section or a function may use before setting them. The
  /// old value of any other variable never matters.
  std::set<size_t> carried;
  /// The arrays in which the program could notice that reading a missing element has added it.
  std::set<size_t> examined;
};

Lifetimes find_lifetimes(const Tree& tree, const Symbols& symbols);

}  // namespace tstr::awk
