// From one step of a command line to its StepSpec: the operation, within all that scopes it.
#pragma once

#include "command/arguments.h"

namespace tstr {

StepSpec build_step(const Call& call, BuildContext& context);

}  // namespace tstr
