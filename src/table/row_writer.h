// Writes rows of plain fields, CSV, TSV or JSON, one cell at a time. With FieldSplitter, which
// reads them, this is all that an operation needs to know about the format of a table.
#pragma once

#include <string>
#include <vector>

#include "table/cell.h"
#include "table/column_names.h"
#include "table/formula_guard.h"
#include "table/json/object_writer.h"
#include "table/table_format.h"
#include "util/short_text.h"

namespace tstr {

class FieldSplitter;

class RowWriter {
 public:
  /// Writes plain fields.
  explicit RowWriter(std::string joiner) : joiner_(std::move(joiner)) {}
  /// Takes cells that were read from the format `from`. `names` are those of the columns that it
  /// writes or adds, and `joiner` is for plain fields.
  RowWriter(const TableFormat& from, const TableFormat& to, std::string joiner,
            std::vector<std::string> names);

  void start(Buffer& out) {
    column_ = 0;
    has_cell_ = false;
    if (!is_json_) return;
    kept_ = {};
    object_.start(out);
  }
  /// Starts with all of `row`, which `splitter` has just split as far as its whole_row().
  void start_after(std::string_view row, const FieldSplitter& splitter, Buffer& out);
  /// The same for a row that passes FieldSplitter::is_simple_row(), which need not be split.
  void start_after_simple(std::string_view row, Buffer& out) {
    has_cell_ = true;
    out.append(row);
  }
  void finish(Buffer& out) const {
    if (is_json_) object_.finish(out);
  }

  /// Appends the cell of the next column. In JSON, a missing one is left out.
  void add(const Cell& cell, Buffer& out) {
    if (is_json_) return add_member(cell, out);
    separate(out);
    if (!dialect_) return append_short(cell.text, out);
    if (copies_written_ && !cell.written.empty()) return append_short(cell.written, out);
    csv::append_cell(cell.text, *dialect_, out, follows_quoting_ ? cell.written : "");
  }
  /// The same for new text, which must not become a formula in a spreadsheet.
  void add(const Cell& cell, FormulaGuard& guard, Buffer& out) {
    if (!dialect_) return add(cell, out);
    separate(out);
    guard.append_cell(cell.text, *dialect_, out);
  }
  /// Appends empty cells, which JSON and fields that are separated by blanks cannot show.
  void add_empty(size_t count, Buffer& out);
  /// Appends every cell of a row of the same kind of table. In JSON, a key that is already taken
  /// gets a suffix.
  void add_cells_of(std::string_view row, const TableFormat& format, Buffer& out);

  /// Writes a whole row, which is `first` and then the cells of `row`.
  void write_before(const Cell& first, std::string_view row, Buffer& out);

 private:
  void separate(Buffer& out) {
    if (std::exchange(has_cell_, true))
      dialect_ ? out.append(dialect_->separator) : append_short(joiner_, out);
  }
  void add_member(const Cell& cell, Buffer& out);
  void add_members_of(std::string_view object, Buffer& out);
  void copy_member(std::string_view key, std::string_view value, Buffer& out);
  UniqueNames names_in(std::span<const json::Member> members);

  std::string joiner_;
  std::optional<csv::Dialect> dialect_;
  bool is_json_ = false;
  bool takes_rows_ = false;      // Whether the input is rows of cells, and not text.
  bool copies_written_ = false;  // Whether a cell of the input is written the same way here.
  bool follows_quoting_ = false;
  size_t column_ = 0;
  bool has_cell_ = false;

  // The rest is for JSON.
  std::vector<std::string> names_;
  std::vector<std::string> keys_;  // The names, with quotes and escapes.
  json::ObjectWriter object_;
  std::span<const json::Member> kept_;  // Those of the record that is being extended.
  json::PathFinder paths_;
  std::vector<json::Member> listed_;
  Buffer name_;
  Buffer scratch_;
};

}  // namespace tstr
