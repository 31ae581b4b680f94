// Warns about calls of `tarray` that are valid but probably not what the user meant.
#pragma once

#include <optional>
#include <string>

#include "command/words.h"

namespace tstr::cli {

/// `words` are ARRAY and the operands after it.
std::optional<std::string> warning_for_call(const Usage& usage, const GivenSwitches& switches,
                                            Words words);

}  // namespace tstr::cli
