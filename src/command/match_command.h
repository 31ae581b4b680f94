// What `regsub -command` calls for each match: `string`, `format`, a chain, or a program.
#pragma once

#include "command/arguments.h"
#include "ops/replace/regsub.h"

namespace tstr {

ops::Command make_match_command(std::string_view list, BuildContext& context);

}  // namespace tstr
