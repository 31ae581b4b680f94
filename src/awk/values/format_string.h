// Parses the format of printf by gawk's rules, in which an invalid conversion is ordinary text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "value/format.h"

namespace tstr::awk {

struct FormatString {
  /// Literal text, and the conversion that follows it. Arguments are numbered from 0.
  struct Piece {
    std::string before;
    Conversion conversion;
    size_t argument = 0;
    std::optional<size_t> width_argument;
    std::optional<size_t> precision_argument;
    bool is_bare = false;  ///< True if the letter comes directly after the %.
  };

  explicit FormatString(std::string_view text);

  std::vector<Piece> pieces;
  std::string tail;
  size_t arity = 0;  ///< How many arguments it needs.
};

}  // namespace tstr::awk
