// Detects a table's separator, header, decimal separator and any titles from its first lines.
#pragma once

#include "table/csv.h"
#include "table/table_format.h"
#include "text/record.h"

namespace tstr {

struct TableStart {
  std::string above;  ///< The original text of skipped lines, sep=, titles and blank rows.
  size_t titles = 0;
  TableFormat format;
  Ending header_ending = Ending::kNone;
  size_t line = 1;   ///< The line number of the header, or else of the first row.
  size_t size = 0;   ///< The number of bytes before the first data row.
  size_t width = 0;  ///< The number of cells in a CSV header.
  bool has_one_column = false;
  /// True for a table of one column, where a separator in a row is part of its one cell.
  bool has_unquoted_separators = false;
  bool is_empty = false;
  bool is_json_array = false;  ///< If so, its [ comes before the first data row.
  bool has_header_like_data = false;

  size_t most_cells() const { return width == 0 || has_unquoted_separators ? SIZE_MAX : width; }
};

/// Returns the format that the options imply, before any input is read.
TableFormat initial_format(const TableOptions& options);

/// Returns nullopt if it needs more of the input than `text`. Throws RecordError.
std::optional<TableStart> find_table_start(std::string_view text, bool is_all,
                                           const TableOptions& options, Ending terminator,
                                           CrRole cr_role);

/// Throws the RecordError for JsonSpacing::kRefused.
[[noreturn]] void refuse_to_rewrite_json(size_t line);

/// What to do about a row that has too many cells, as the end of a message.
std::string advice_on_extra_cells(csv::Dialect dialect);

/// Counts the line ends in `text`. A lone CR counts if `cr_role` says so.
size_t count_line_ends(std::string_view text, CrRole cr_role);

/// Throws RecordError if the row has a stray quote. `text` is what the offsets in `row` refer to,
/// and it starts on line `line`.
void check_quotes(const csv::RowEnds& row, std::string_view text, size_t line, CrRole cr_role);

}  // namespace tstr
