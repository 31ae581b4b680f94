// The traces that a spreadsheet leaves in a -table, whose cells are taken as they stand.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "io/pairs_file.h"

namespace tstr::advice {

struct TableQuirks {
  std::string path;
  std::string key;  ///< Of the first odd line.
  bool has_quotes = false;
  bool has_blanks = false;  ///< If it has neither, it has more than two columns.
};

/// A blank at the edge of a key is of no use if the step `takes_words` whole.
std::optional<TableQuirks> find_quirks(const std::string& path,
                                       std::span<const Pairs::value_type> pairs, bool takes_words);

}  // namespace tstr::advice
