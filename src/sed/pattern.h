// Compiles sed's basic and extended regular expressions, by translating them to tstr's syntax.
#pragma once

#include "sed/script.h"

namespace tstr::sed {

/// The size of the bracket expression at the front of `text`, or 0 if it is never closed.
size_t bracket_size(std::string_view text);

Pattern compile_pattern(std::string_view text, const Dialect& dialect, bool nocase, bool multiline);

}  // namespace tstr::sed
