// Parses a list of fields or lines, counted from 1, such as 1,3 or 2..end-1 or /A/../B/ or /x/..+2.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tstr {

struct Bound {
  enum class Kind : uint8_t {
    kNumber,
    kFromEnd,  ///< `number` before the last.
    kPattern,
    kName,     ///< `number` is set for each header.
    kFurther,  ///< `number` after the start of the range.
  };

  Kind kind = Kind::kNumber;
  size_t number = 0;
  std::string text;  ///< The pattern, the name, or the position as it was written.
};

struct SelectedRange {
  Bound first;
  Bound last;
  bool is_single = false;        ///< Written without `..`.
  bool closes_on_first = false;  ///< Written 0../EXP/: it starts at 1, which EXP may match.
};

using Selection = std::vector<SelectedRange>;

/// kColumns is like kFields, but also allows column names.
enum class SelectionKind : uint8_t { kFields, kColumns, kLines };

Selection parse_selection(std::string_view list, SelectionKind what);

/// A list of fields that an operation uses, with column names resolved to positions.
struct FieldList {
  enum class Origin : uint8_t {
    kList,        ///< The user wrote it as a list.
    kExpression,  ///< The user wrote it as $2 or $NF.
    kImplied,     ///< The step takes these fields by position without being told to.
    kWholeRow,    ///< The step takes the row as one text, so the order of its cells matters.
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
