// The `format` operation, which formats a record or given arguments as Tcl's `format` does.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

/// What stands for an argument that is missing or empty.
using Fallback = std::optional<std::string>;

/// A format of one argument takes the subject, and one of more its fields. If it `rewrites_table`,
/// it is an error if a cell of CSV would come out as two, or in another column.
Edit format(std::string_view format, const Fallback& fallback, Layout& layout, SplitTarget what,
            bool rewrites_table);

/// Formats `arguments`, whatever the subject.
Edit format_arguments(std::string_view format, std::vector<std::string> arguments,
                      const Fallback& fallback);

}  // namespace tstr::ops
