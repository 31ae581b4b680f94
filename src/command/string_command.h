// Tcl's `string`, with `words` and then the match and its groups as arguments, in Tcl's order.
#pragma once

#include "command/words.h"
#include "ops/replace/regsub.h"
#include "unicode/unicode.h"

namespace tstr {

ops::Command string_command(Words words, CharClass word_class);

}  // namespace tstr
