// Checks that an edit in place leaves a CSV file a valid table. Each check throws if it would not.
#pragma once

#include <string>

#include "io/table_start.h"

namespace tstr {

class TableCheck {
 public:
  /// `skips_lines` if the user said how many lines come before the table.
  TableCheck(TableStart input, const Shape& output, bool skips_lines);

  /// For rows that a step may have written as free text. A quoted cell may span several calls.
  void check_row(const Record& row);
  void finish() const;

  /// Whether the input's rows without text, such as `;;`, would no longer be read as such.
  bool changes_blank_rows() const;

 private:
  TableStart input_;
  char separator_;
  size_t width_;              // 0 if there is no header.
  std::string unclosed_;      // The rows since a quote was opened,
  size_t unclosed_line_ = 0;  // and the line of the first.
};

}  // namespace tstr
