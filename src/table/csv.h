// Finds the rows and cells of CSV. A quote opens a cell only at its start, or after blanks there.
// Anywhere else outside quotes it is ordinary text, as it is in spreadsheets.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "simd/ascii.h"
#include "util/buffer.h"

namespace tstr::csv {

inline bool is_padding(char c) { return c == ' ' || c == '\t'; }
inline bool has_text(std::string_view cell) {
  return cell.find_first_not_of(" \t\r") != std::string_view::npos;
}

/// Returns the offset of the quote that opens the cell at `at`, or npos if there is none.
inline size_t opening_quote(std::string_view text, size_t at, char separator) {
  while (at < text.size() && is_padding(text[at]) && text[at] != separator) ++at;
  return at < text.size() && text[at] == '"' ? at : std::string_view::npos;
}

/// Returns the offset after the quote that closes the one at `at`, or npos if none does.
inline size_t past_closing_quote(std::string_view text, size_t at) {
  while (at < text.size() && text[at] == '"') {
    if ((at = text.find('"', at + 1)) == std::string_view::npos) break;
    ++at;
  }
  return at;
}

/// A quick test that rules out quoting for most cells.
inline bool may_be_quoted(std::string_view cell) {
  return !cell.empty() && byte_of(cell[0]) <= '"';
}

/// The cell at `at` of one row, as it is written.
inline std::string_view cell_at(std::string_view row, size_t at, char separator) {
  const size_t quote = opening_quote(row, at, separator);
  const size_t unquoted = quote == std::string_view::npos ? at : past_closing_quote(row, quote);
  return row.substr(at, row.find(separator, unquoted) - at);
}

/// False if text follows the closing quote, as in `"Heroes" live`. Such a cell is plain text.
bool is_quoted(std::string_view cell);

/// Returns a cell without its quoting. The result is either part of the cell or appended to
/// `scratch`.
std::string_view text_of(std::string_view cell, Buffer& scratch);

struct Cell {
  std::string_view written;
  std::string_view text;
};

/// The same as cell_at() and text_of() together, but faster for the two usual kinds of cell.
inline Cell first_cell(std::string_view row, char separator, Buffer& scratch) {
  if (!may_be_quoted(row)) {
    const std::string_view cell(row.data(), std::min(row.find(separator), row.size()));
    return {cell, cell};
  }
  const size_t end = row[0] == '"' ? row.find('"', 1) + 1 : 0;
  if (end > 0 && (end == row.size() || row[end] == separator))
    return {{row.data(), end}, {row.data() + 1, end - 2}};
  const std::string_view cell = cell_at(row, 0, separator);
  return {cell, text_of(cell, scratch)};
}

/// Returns the unquoted text of each cell of a row.
std::vector<std::string> texts_of(std::string_view row, char separator);

size_t count_cells(std::string_view row, char separator);

/// Whether every cell is empty or blank.
bool is_blank(std::string_view row, char separator);

/// Whether the row is `""`, which is how a table of one column holds an empty cell.
inline bool is_lone_quoted_cell(std::string_view row, char separator) {
  return cell_at(row, 0, separator).size() == row.size() && is_quoted(row);
}

/// Whether the row has text after its first `count` cells.
bool has_text_after_cells(std::string_view row, size_t count, char separator);

/// Appends a cell, quoted if necessary. If it replaces a cell, it follows that cell's quoting.
void append_cell(std::string_view text, char separator, Buffer& out,
                 std::string_view replaced = {});

struct Dialect {
  char separator;
  bool cr_ends_row = false;
};

/// The offsets at which the first row of a text ends, without and with its line end.
struct RowEnds {
  size_t text;
  size_t line_end;  ///< Equal to `text` if the row has no line end.
  bool is_in_quotes = false;
  /// The offset of a quote that is never closed, or that spans lines and then has text after its
  /// closing quote. Either is most likely a stray one that has swallowed other rows.
  std::optional<size_t> stray_quote;
};

RowEnds first_row(std::string_view text, const Dialect& dialect);

}  // namespace tstr::csv
