// Parses a list of fields or lines, counted from 1, such as 1,3 or 2..end-1 or /A/../B/ or /x/..+2.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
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

}  // namespace tstr
