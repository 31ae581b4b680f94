// What the records of an input are like at one point of a chain. It goes down the chain before
// them, and a step that makes other records changes it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "value/number_style.h"

namespace tstr {

struct Shape {
  std::optional<char> csv;  ///< The separator, if they are rows of CSV.
  char written = ',';       ///< The separator of new rows, which is the same for all inputs.
  std::optional<std::string> header;
  NumberStyle numbers;
  std::vector<std::string>
      computed;                ///< Names of columns that a step added: their mark is no guess.
  bool has_whole_rows = true;  ///< Whether the columns are those that the input happens to have.

  void become_text() {
    csv.reset();
    header.reset();
  }
};

}  // namespace tstr
