// Checks that a column which is given by its position is the one that the user most likely meant.
#pragma once

#include <deque>
#include <optional>

#include "ops/column_names.h"
#include "ops/field_list.h"
#include "ops/input_warning.h"

namespace tstr {

/// Warns if a position such as 2 or end is also the name of another column.
std::optional<InputWarning> find_positions_that_are_names(const std::deque<FieldList>& lists,
                                                          ColumnNames& columns);

}  // namespace tstr
