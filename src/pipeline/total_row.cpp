#include "pipeline/total_row.h"

#include "table/fields.h"
#include "unicode/letter_case.h"

namespace tstr {

void RowsSeen::merge(RowsSeen other) {
  if (other.last_line > last_line) {
    last_row = std::move(other.last_row);
    last_line = other.last_line;
  }
  first_counted = std::min(first_counted, other.first_counted);
  last_counted = std::max(last_counted, other.last_counted);
}

bool RowsSeen::counts_total_row(const Layout& layout) const {
  if (last_counted != last_line || first_counted >= last_line) return false;
  FieldSplitter splitter(layout);
  for (const std::string_view cell : splitter.split(last_row, SIZE_MAX)) {
    const size_t begin = cell.find_first_not_of(" :");
    if (begin == std::string_view::npos) continue;
    const std::string label =
        fold(cell.substr(begin, cell.find_last_not_of(" :") + 1 - begin), Folding::kUnicode);
    return label == "total" || label == "totals" || label == "grand total";
  }
  return false;
}

}  // namespace tstr
