// A list of lines and ranges, such as 1..5,/BEGIN/../END/, with its patterns compiled.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "regex/regex.h"
#include "table/fields.h"

namespace tstr {

struct LineSelection {
  struct Range {
    SelectedRange bounds;
    std::optional<regex::Regex> first;
    std::optional<regex::Regex> last;
  };

  LineSelection(std::string_view list, bool inside,
                const std::function<regex::Regex(std::string_view)>& compile);

  /// How many records must follow one before it is known whether that one is selected.
  size_t lookahead() const;

  std::vector<Range> ranges;
  bool inside;                   ///< Leaves out the lines that the patterns matched.
  std::optional<Fields> fields;  ///< What the patterns see, if not the whole record.
  bool inverted = false;
  bool ends_before_match = false;  ///< Whether the line that closes a range is outside it.
};

}  // namespace tstr
