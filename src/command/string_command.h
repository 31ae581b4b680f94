// Implements Tcl's `string` command for `regsub -command`. As in Tcl, its arguments are the words
// that the user wrote, followed by the match and its groups.
#pragma once

#include "command/words.h"
#include "ops/replace/regsub.h"
#include "unicode/unicode.h"

namespace tstr {

ops::Command string_command(Words words, CharClass word_class);

}  // namespace tstr
