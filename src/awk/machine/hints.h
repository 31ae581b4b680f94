// Spots two common surprises in the first lines of a file: CRLF line ends, and commas inside
// quotes.
#pragma once

#include "awk/machine/context.h"

namespace tstr::awk {

/// `first` is the first record, and `rest` is some of the text after it.
std::optional<std::string> hint_for(Context& context, std::string_view first,
                                    std::string_view rest);

}  // namespace tstr::awk
