// Wraps any operation so that it works on fields or CSV cells, or keeps its input's line ends.
#pragma once

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr {

/// Returns an operation that applies `operation` to each of the listed fields of a record.
Operation on_fields(const Operation& operation, std::string_view list, Layout& layout);

/// Returns an edit that applies `edit` to each cell if the records are CSV or TSV, and to the
/// record if they are text. It rejects JSON, whose values have to be named.
Edit on_cells(const Edit& edit, Layout& layout);

/// Returns an edit that converts the newlines that `edit` writes to the line ends of its input.
Edit with_line_ends_of_input(const Edit& edit);

/// Makes an edit warn if it reads a number with a unit, and leaves that unit out of its result.
Edit with_unit_check(const Edit& edit, Layout& layout);

}  // namespace tstr
