// The warnings of `tarray`: calls that are valid, but most likely mean something else.
#pragma once

#include <optional>
#include <string>

#include "command/words.h"

namespace tstr::cli {

/// `words` are ARRAY and those after it.
std::optional<std::string> warning_for_call(const Usage& usage, const GivenSwitches& switches,
                                            Words words);

}  // namespace tstr::cli
