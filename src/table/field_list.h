// A list of fields that an operation uses, with column names resolved to positions.
#pragma once

#include <algorithm>
#include <utility>

#include "table/selection.h"

namespace tstr {

struct FieldList {
  enum class Origin : uint8_t {
    kList,        ///< The user wrote it as a LIST.
    kExpression,  ///< The user wrote it as $2 or $NF.
    kImplied,     ///< The step takes these fields by position without being told to.
    kEveryCell,   ///< The step treats all cells alike, so their order does not matter.
  };

  Selection ranges;
  Origin origin = Origin::kList;
  size_t most = 0;       ///< The highest field number that it can select.
  bool is_keys = false;  ///< Whether its fields are never read as numbers.
};

/// Returns where a range begins and ends among `count` fields, counted from 0. The end may lie
/// beyond them.
inline std::pair<size_t, size_t> indices_of(const SelectedRange& range, size_t count) {
  const auto position = [count](const Bound& bound) {
    return bound.kind == Bound::Kind::kFromEnd ? count - std::min(count, bound.number)
                                               : bound.number;
  };
  return {std::max<size_t>(position(range.first), 1) - 1, position(range.last)};
}

}  // namespace tstr
