// Puts a ' before any new CSV cell that a spreadsheet would otherwise run as a formula.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "table/csv.h"

namespace tstr {

/// Whether a spreadsheet would run a cell with this text.
bool is_formula(std::string_view text);

class FormulaGuard {
 public:
  explicit FormulaGuard(bool is_on) : is_on_(is_on) {}

  /// Appends a new cell of CSV, in quotes if it needs them. `replaced` is as in csv::append_cell().
  void append_cell(std::string_view text, csv::Dialect dialect, Buffer& out,
                   std::string_view replaced = {});

  /// Guards each cell of free text that may later be read as CSV. A formula that was already in
  /// `source_row` is left as it is. The result stays valid until the next call.
  std::string_view guard_text(std::string_view text, csv::Dialect dialect,
                              std::string_view source_row);

  /// Returns how many cells were guarded since the last call.
  size_t take_count() { return std::exchange(count_, 0); }

 private:
  bool is_on_;
  size_t count_ = 0;
  std::string guarded_;
};

}  // namespace tstr
