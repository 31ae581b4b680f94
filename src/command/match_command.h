// Builds the function that `regsub -command` calls for each match. The command can be Tcl's
// `string` or `format`, a tstr chain, or an external program.
#pragma once

#include "command/arguments.h"
#include "ops/replace/regsub.h"

namespace tstr {

ops::Command make_match_command(std::string_view list, BuildContext& context);

/// Runs Tcl's `string` with `words`, and then the match and its groups, as its arguments.
ops::Command string_command(Words words, CharClass word_class);

}  // namespace tstr
