// Finds the rows and cells of CSV. A quote opens a cell only at its start, or after blanks there.
// Anywhere else outside quotes it is ordinary text, as it is in spreadsheets. TSV is the dialect in
// which no quote opens a cell.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "simd/ascii.h"
#include "util/buffer.h"
#include "util/short_scan.h"

namespace tstr::csv {

struct Dialect {
  char separator = ',';
  bool has_quotes = true;
  bool cr_ends_row = false;

  Dialect with_cr_ending_rows(bool ends_row = true) const {
    return {separator, has_quotes, ends_row};
  }
  bool operator==(const Dialect& other) const = default;
};

constexpr Dialect kTsv{'\t', false};

inline bool is_padding(char c) { return c == ' ' || c == '\t'; }
inline bool has_text(std::string_view cell) {
  return cell.find_first_not_of(" \t\r") != std::string_view::npos;
}

/// Returns the offset of the quote that opens the cell at `at`, or npos if there is none.
inline size_t opening_quote(std::string_view text, size_t at, Dialect dialect) {
  while (at < text.size() && is_padding(text[at]) && text[at] != dialect.separator) ++at;
  return at < text.size() && text[at] == '"' && dialect.has_quotes ? at : std::string_view::npos;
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
inline std::string_view cell_at(std::string_view row, size_t at, Dialect dialect) {
  const size_t quote = opening_quote(row, at, dialect);
  const size_t unquoted = quote == std::string_view::npos ? at : past_closing_quote(row, quote);
  return row.substr(at, row.find(dialect.separator, unquoted) - at);
}

/// False if text follows the closing quote, as in `"Heroes" live`. Such a cell is plain text.
bool is_quoted(std::string_view cell, Dialect dialect);

/// Returns a cell without its quoting. The result is either part of the cell or appended to
/// `scratch`.
std::string_view text_of(std::string_view cell, Dialect dialect, Buffer& scratch);

struct Cell {
  std::string_view written;
  std::string_view text;
};

/// Reads the cells of a row in order. It gives the same results as cell_at() and text_of(), but is
/// faster for the two usual kinds of cell.
class CellReader {
 public:
  CellReader(std::string_view row, Dialect dialect)
      : row_(row), dialect_(dialect), separators_(row, dialect.separator), quotes_(row, '"') {}

  bool has_next() const { return at_ <= row_.size(); }
  [[gnu::always_inline]] Cell next(Buffer& scratch) {
    const Cell cell = read(scratch);
    at_ += cell.written.size() + 1;
    return cell;
  }

 private:
  [[gnu::always_inline]] Cell read(Buffer& scratch) {
    const char* const start = row_.data() + at_;
    if (!may_be_quoted({start, row_.size() - at_}) || !dialect_.has_quotes) {
      const std::string_view cell(start, separators_.find(at_) - at_);
      return {cell, cell};
    }
    if (*start == '"') {
      const size_t end = quotes_.find(at_ + 1) + 1;
      if (end == row_.size() || (end < row_.size() && row_[end] == dialect_.separator))
        return {{start, end - at_}, {start + 1, end - at_ - 2}};
    }
    const std::string_view cell = cell_at(row_, at_, dialect_);
    return {cell, text_of(cell, dialect_, scratch)};
  }

  std::string_view row_;
  Dialect dialect_;
  ByteFinder separators_;
  ByteFinder quotes_;
  size_t at_ = 0;
};

/// Returns the unquoted text of each cell of a row.
std::vector<std::string> texts_of(std::string_view row, Dialect dialect);

size_t count_cells(std::string_view row, Dialect dialect);

/// Whether every cell is empty or blank.
bool is_blank(std::string_view row, Dialect dialect);

/// Whether the row is `""`, which is how a table of one column holds an empty cell.
inline bool is_lone_quoted_cell(std::string_view row, Dialect dialect) {
  return cell_at(row, 0, dialect).size() == row.size() && is_quoted(row, dialect);
}

/// Whether the row has text after its first `count` cells.
bool has_text_after_cells(std::string_view row, size_t count, Dialect dialect);

/// Appends a cell, quoted if necessary. If it replaces a cell, it follows that cell's quoting.
/// Fails if the text needs quotes and the dialect has none.
void append_cell(std::string_view text, Dialect dialect, Buffer& out,
                 std::string_view replaced = {});

/// The offsets at which the first row of a text ends, without and with its line end.
struct RowEnds {
  size_t text;
  size_t line_end;  ///< Equal to `text` if the row has no line end.
  bool is_in_quotes = false;
  /// The offset of a quote that is never closed, or that spans lines and then has text after its
  /// closing quote. Either is most likely a stray one that has swallowed other rows.
  std::optional<size_t> stray_quote;
};

RowEnds first_row(std::string_view text, Dialect dialect);

}  // namespace tstr::csv
