// Holds the FILE of a `merge` in memory. Each row is kept without its key columns, ready to be
// appended to the rows that have the same key.
#pragma once

#include "ops/tables/rows_by_key.h"
#include "table/fields.h"
#include "util/key_table.h"

namespace tstr::ops {

/// Reads the key of a row, in a form that does not depend on the format of its table.
class JoinKey {
 public:
  JoinKey(std::string_view list, Layout& layout) : fields_(Fields::keys(list, layout)) {}

  Fields& fields() { return fields_; }
  const Fields& fields() const { return fields_; }
  /// The number of key columns, unless that can differ from row to row.
  std::optional<size_t> count() const;
  /// Returns nothing if the row that `splitter` has split lacks one of the columns.
  std::optional<std::string_view> read(const FieldSplitter& splitter);

 private:
  Fields fields_;
  Buffer parts_;
};

class JoinTable {
 public:
  /// The plain fields of each row are kept with `joiner` between them.
  JoinTable(const LayoutOptions& options, std::string_view key_list, std::string joiner);

  /// Called before the first row, unless the table is empty or is plain text without a header.
  void take_format(const TableFormat& format);
  void add(std::string_view row);
  /// Called after the last row.
  void finish() { rows_.build_index(); }

  const Layout& layout() const { return layout_; }
  std::optional<size_t> key_count() const { return key_count_; }
  /// The names of the columns other than the key, if they have names.
  std::vector<std::string> names() const;
  /// The greatest number of cells in one of the rows.
  size_t width() const { return width_; }
  const RowsByKey& rows() const { return rows_; }

 private:
  Layout layout_;
  JoinKey key_;
  std::string joiner_;
  std::optional<size_t> key_count_;
  size_t width_ = 0;
  KeyTable json_names_;
  RowsByKey rows_;

  Buffer cells_;
  Buffer name_;
  std::vector<json::Member> members_;
};

}  // namespace tstr::ops
