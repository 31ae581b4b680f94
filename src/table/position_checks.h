// Checks that a column which is given by its position is the one that the user most likely meant.
#pragma once

#include <deque>
#include <optional>

#include "table/column_names.h"
#include "table/selection.h"
#include "util/input_warning.h"

namespace tstr {

/// Warns if a position such as 2 or end is also the name of another column.
std::optional<InputWarning> find_positions_that_are_names(const std::deque<FieldList>& lists,
                                                          ColumnNames& columns);

/// Compares the columns that positions select in each input with those of the first input.
class PositionsAcrossInputs {
 public:
  /// Fails if such a column has moved. Returns a warning if it has only been renamed.
  std::optional<InputWarning> check(const std::deque<FieldList>& lists, ColumnNames& columns);

 private:
  std::optional<ColumnNames> first_columns_;
  std::deque<FieldList> first_lists_;
};

}  // namespace tstr
