// The rows and cells of CSV. A quote opens a cell only at its start; anywhere else outside quotes
// it is text, as it is to spreadsheets.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/buffer.h"

namespace tstr::csv {

/// The offset past the quotes of the cell at `at`: `at` if it has none, and npos if they never
/// close.
inline size_t past_quotes(std::string_view text, size_t at) {
  while (at < text.size() && text[at] == '"') {
    if ((at = text.find('"', at + 1)) == std::string_view::npos) break;
    ++at;
  }
  return at;
}

/// The cell at `at` of one row, as it is written.
inline std::string_view cell_at(std::string_view row, size_t at, char separator) {
  return row.substr(at, row.find(separator, past_quotes(row, at)) - at);
}

/// A cell without its quoting. If that is no part of the cell, it is appended to `room`.
std::string_view text_of(std::string_view cell, Buffer& room);

/// The texts of a row's cells.
std::vector<std::string> texts_of(std::string_view row, char separator);

/// Whether no cell has more than blanks.
bool is_blank(std::string_view row, char separator);

/// In quotes if it must be. A cell that it replaces passes on its quotes, or its lack of them.
void append_cell(std::string_view text, char separator, Buffer& out,
                 std::string_view replaced = {});

struct Dialect {
  char separator;
  bool return_ends_row = false;
};

/// Of the row at the front of a text.
struct RowEnds {
  size_t text;
  size_t line_end;  ///< The same if it has none.
  bool is_in_quotes = false;
};

RowEnds first_row(std::string_view text, const Dialect& dialect);

}  // namespace tstr::csv
