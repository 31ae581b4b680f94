// Detects the quotes, blanks and extra columns that a spreadsheet can leave in a -table file. They
// are worth a warning because the cells of such a file are used exactly as written.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "io/pairs_file.h"

namespace tstr::advice {

struct TableQuirks {
  std::string path;
  std::string key;  ///< The key on the first suspicious line.
  bool has_quotes = false;
  bool has_blanks = false;  ///< If both are false, the file has more than two columns.
};

/// `takes_words` is true if the step matches only whole words, so a key needs no blank at its edge.
std::optional<TableQuirks> find_quirks(const std::string& path,
                                       std::span<const Pairs::value_type> pairs, bool takes_words);

}  // namespace tstr::advice
