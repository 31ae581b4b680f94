// Builds the function that `regsub -command` calls for each match. The command can be Tcl's
// `string` or `format`, a tstr chain, or an external program.
#pragma once

#include "command/arguments.h"
#include "command/words.h"
#include "ops/replace/regsub.h"
#include "unicode/unicode.h"

namespace tstr {

ops::Command make_match_command(std::string_view list, BuildContext& context);

ops::Command string_command(Words words, CharClass word_class);

}  // namespace tstr
