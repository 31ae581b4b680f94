// Turns a parsed step into a StepSpec, which is its operation together with the switches that limit
// what it applies to, such as -field, -where and -lines.
#pragma once

#include "command/arguments.h"

namespace tstr {

StepSpec build_step(const Call& call, BuildContext& context);

}  // namespace tstr
