// Describes the lines that `put` or `ensure` adds to each input, and where they go.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/line_selection.h"

namespace tstr {

/// The name of a block follows each of these.
constexpr std::string_view kBeginMarker = "# BEGIN ";
constexpr std::string_view kEndMarker = "# END ";

struct Placement {
  enum class Side : uint8_t { kBefore, kAfter, kInstead };

  struct Lines {
    LineSelection selection;
    std::string list;  ///< As it was written.
  };

  std::vector<std::string> text;  ///< One string for each line.
  Side side = Side::kAfter;
  std::optional<Lines> place;  ///< If it is not set, lines go at the end.
  /// If this is set, that section of an INI or TOML file is treated as the whole input.
  std::optional<std::string> section;

  /// True if a CR at the end of a record counts as part of a CRLF.
  bool detects_crlf = false;

  // For `ensure`, whose text is one line or a block.
  bool only_if_absent = false;
  bool is_block = false;  ///< True if the first and last lines of the text are markers.
  std::optional<regex::Regex> matching;
  std::optional<Lines> lines;  ///< If it is set, no other lines are looked at.
};

}  // namespace tstr
