// Wraps any operation so that it works on fields or CSV cells, or keeps its input's line ends.
#pragma once

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr {

/// `operation`, with each of these fields of a record as its subject.
Operation on_fields(const Operation& operation, std::string_view list, Layout& layout);

/// `edit`, with each cell as its subject where the records are rows of CSV.
Edit on_cells(const Edit& edit, Layout& layout);

/// `edit`, writing newlines as its subject has them.
Edit with_line_ends_of_input(const Edit& edit);

}  // namespace tstr
