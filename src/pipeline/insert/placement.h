// What `put` and `ensure` add to each input, and where.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/line_selection.h"

namespace tstr {

struct Placement {
  enum class Side : uint8_t { kBefore, kAfter, kInstead };

  struct Lines {
    LineSelection selection;
    std::string list;  ///< As it was written.
  };

  std::vector<std::string> text;  ///< A record each.
  Side side = Side::kAfter;
  std::optional<Lines> place;  ///< Without one, the end.

  /// Whether a CR at the end of a subject, where a pattern has left it, counts as part of a CRLF.
  bool detects_crlf = false;

  // For `ensure`, whose text is one line.
  bool only_if_absent = false;
  std::optional<regex::Regex> matching;
  std::optional<Lines> section;
};

}  // namespace tstr
