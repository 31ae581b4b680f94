// Collects the values for `subst`, from the environment and from the step's switches.
#pragma once

#include "command/arguments.h"
#include "ops/config/subst.h"

namespace tstr {

std::shared_ptr<const ops::TemplateValues> read_template_values(const Arguments& arguments);

}  // namespace tstr
