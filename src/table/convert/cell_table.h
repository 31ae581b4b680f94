// Holds a whole table in memory, with all the columns that any of its inputs or records has.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "table/fields.h"
#include "util/key_table.h"

namespace tstr {

/// Returns every cell of a row that is not JSON. Fails if the header has no name for some of them.
std::span<const std::string_view> split_whole_row(FieldSplitter& splitter, std::string_view row);

class CellTable {
 public:
  explicit CellTable(const Layout& layout) : layout_(layout), splitter_(layout) {}

  /// Called when the layout has been given the format of another input.
  void take_format();
  /// Nested JSON objects become columns that are named by their paths.
  void add_row(std::string_view record);

  /// The names of the columns, in order of first appearance. There are none without a header.
  std::vector<std::string> names() const;
  size_t width() const { return std::max(columns_.size(), unnamed_width_); }

  /// Calls `visit(cells)` for each row, with a text for every column.
  void for_each_row(auto visit) const {
    const std::vector<size_t> order = column_order();
    std::vector<size_t> positions(order.size());
    for (size_t position = 0; position < order.size(); ++position)
      positions[order[position]] = position;
    std::vector<std::string_view> cells;
    size_t cell = 0;
    for (const size_t end : row_ends_) {
      cells.assign(width(), {});
      for (; cell < end; ++cell) cells[positions[cell_columns_[cell]]] = texts_[cell];
      visit(std::span<const std::string_view>(cells));
    }
  }

 private:
  /// Says which value of the current record has filled a column.
  struct Filled {
    size_t row = SIZE_MAX;
    size_t depth = 0;
  };

  void add_members(std::string_view object, size_t depth);
  size_t column_for_path(size_t depth);
  void add_cell(size_t column, std::string_view text);
  std::vector<size_t> column_order() const;

  const Layout& layout_;
  FieldSplitter splitter_;
  KeyTable columns_;
  // A header can have a name twice, which `columns_` cannot.
  std::vector<std::string> header_names_;
  std::vector<size_t> header_columns_;  // The column of each name in the current header.
  size_t unnamed_width_ = 0;

  // A row holds only the cells that it has, each with its column.
  StringList texts_;
  std::vector<uint32_t> cell_columns_;
  std::vector<size_t> row_ends_;

  std::string path_;
  std::vector<json::Member> members_;
  std::vector<Filled> filled_;
  Buffer scratch_;
};

}  // namespace tstr
