// Tcl's `format`, of a record or of given arguments.
#pragma once

#include <string>
#include <vector>

#include "ops/fields.h"
#include "ops/operation.h"

namespace tstr::ops {

/// A format of one argument takes the subject, and one of more its fields.
Edit format(std::string_view format, const Separator& separator);
/// Formats `arguments`, whatever the subject.
Edit format_arguments(std::string_view format, std::vector<std::string> arguments);

}  // namespace tstr::ops
