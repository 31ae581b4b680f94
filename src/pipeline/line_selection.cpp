#include "pipeline/line_selection.h"

#include <algorithm>

namespace tstr {

LineSelection::LineSelection(std::string_view list, bool inside,
                             const std::function<regex::Regex(std::string_view)>& compile)
    : inside(inside) {
  for (const SelectedRange& bounds : parse_selection(list, SelectionKind::kLines)) {
    Range& range = ranges.emplace_back(Range{bounds, {}, {}});
    if (bounds.first.kind == Bound::Kind::kPattern) range.first = compile(bounds.first.text);
    if (bounds.last.kind == Bound::Kind::kPattern && !bounds.is_single)
      range.last = compile(bounds.last.text);
  }
}

size_t LineSelection::lookahead() const {
  size_t most = 0;
  for (const Range& range : ranges) {
    const Bound& first = range.bounds.first;
    const Bound& last = range.bounds.last;
    if (first.kind == Bound::Kind::kFromEnd) most = std::max(most, first.number + 1);
    if (last.kind == Bound::Kind::kFromEnd) most = std::max(most, last.number);
  }
  return most;
}

}  // namespace tstr
