// Describes the records at one point in a chain of steps: their syntax, their header and so on.
// It is passed down the chain before the records, and a step that restructures them updates it.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "table/csv.h"
#include "value/number_style.h"

namespace tstr {

enum class TableSyntax : uint8_t { kPlain, kCsv, kTsv, kJson };

/// What a run does with the text around JSON records, such as the brackets and commas of an array.
enum class JsonSpacing : uint8_t {
  kDropped,  ///< Each record is output with a line end instead.
  kKept,
  kRefused,  ///< The input must be JSON Lines, because it is to be replaced by whole lines.
};

struct TableOptions {
  TableSyntax syntax = TableSyntax::kPlain;
  bool has_header = false;
  std::optional<size_t> skip;
  std::optional<char> separator;
  std::optional<char> decimal_mark;
  bool reads_units = false;
  std::string comment;         ///< If it is not empty, the lines that start with it are not rows.
  bool skips_invalid = false;  ///< True to read JSON line by line, and skip what is not an object.
  bool keeps_invalid = false;  ///< True to copy those lines to the output.
  JsonSpacing json_spacing = JsonSpacing::kDropped;

  bool is_comment(std::string_view line) const {
    return !comment.empty() && line.starts_with(comment);
  }
  bool is_delimited() const { return syntax == TableSyntax::kCsv || syntax == TableSyntax::kTsv; }
};

/// Describes the rows that would have more cells, in a table that is read as one column.
struct WiderRows {
  size_t lines_above;  ///< How many lines come before the first of them.
  bool are_most;
};

struct TableFormat {
  std::optional<csv::Dialect> csv;  ///< Set if the records are rows of CSV or TSV.
  csv::Dialect written;             ///< The dialect of new rows, which is the same for all inputs.
  std::optional<std::string> header;
  bool is_json = false;
  /// The columns of JSON records that a step has made. Those of the input are not known.
  std::vector<std::string> keys;
  NumberStyle numbers;
  /// The names of the columns whose numbers a step computed, so their decimal separator is known.
  std::set<std::string> computed;
  /// For each column, true if its decimal separator was inferred only from other columns.
  std::vector<bool> borrows_decimal_mark;
  std::optional<WiderRows> wider_rows;
  bool has_whole_rows = true;  ///< Whether the columns are those that the input happens to have.
  /// True if a step has cut up or joined cells. Later steps see the text as it is, and the end of
  /// the chain guards it against formulas.
  bool has_unguarded_cells = false;
  bool is_formatted = false;  ///< True if `format` has written the rows, as text that may be CSV.

  /// Whether the syntax says where each cell is, as opposed to plain text with a separator.
  bool has_cells() const { return csv || is_json; }

  void become_text() {
    is_formatted = is_json = false;
    keys.clear();
    csv.reset();
    header.reset();
    borrows_decimal_mark.clear();
  }
};

}  // namespace tstr
