// The `format` operation, which formats a record or given arguments as Tcl's `format` does.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

/// The text to use for an argument that is missing or empty.
using Fallback = std::optional<std::string>;

/// A format with one argument is given the whole input, and one with more is given its fields. With
/// `rewrites_table`, it is an error if a CSV cell would be split or moved to another column.
Edit format(std::string_view format, const Fallback& fallback, Layout& layout, SplitTarget what,
            bool rewrites_table);

/// Formats `arguments`, and ignores the input.
Edit format_arguments(std::string_view format, std::vector<std::string> arguments,
                      const Fallback& fallback);

}  // namespace tstr::ops
