// Tests whether text belongs to a class such as alpha or integer, as Tcl's `string is` does.
#pragma once

#include <string_view>
#include <vector>

#include "ops/operation.h"
#include "unicode/unicode.h"

namespace tstr::ops {

std::vector<std::string_view> class_names();

/// The name may be abbreviated. Unless `strict` is set, empty input is in every class.
Test is(std::string_view class_name, bool strict, CharClass word_class);

/// Outputs the index at which the input stops belonging to the class, or nothing if it belongs.
Edit fail_index(std::string_view class_name, bool strict, CharClass word_class);

}  // namespace tstr::ops
