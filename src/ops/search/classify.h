// Tests whether text belongs to a class such as alpha or integer, as Tcl's `string is` does.
#pragma once

#include <string_view>
#include <vector>

#include "ops/operation.h"
#include "unicode/unicode.h"

namespace tstr::ops {

std::vector<std::string_view> class_names();

/// The name may be abbreviated. Unless `strict`, an empty subject is in every class.
Test is(std::string_view class_name, bool strict, CharClass word_class);

/// The index at which the subject stops being of the class; nothing if it is.
Edit fail_index(std::string_view class_name, bool strict, CharClass word_class);

}  // namespace tstr::ops
