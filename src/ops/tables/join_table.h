// Holds the FILE of a `merge` in memory. Each row is kept without its key columns, ready to be
// appended to the rows that have the same key.
#pragma once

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
  struct Row {
    std::string_view cells;  ///< In the format of the table.
    size_t count;            ///< Always 0 in JSON, where the cells are an object.
  };

  /// The plain fields of each row are kept with `joiner` between them.
  JoinTable(const LayoutOptions& options, std::string_view key_list, std::string joiner);

  /// Called before the first row, unless the table is empty or is plain text without a header.
  void take_format(const TableFormat& format);
  void add(std::string_view row);

  const Layout& layout() const { return layout_; }
  std::optional<size_t> key_count() const { return key_count_; }
  /// The names of the columns other than the key, if they have names.
  std::vector<std::string> names() const;
  /// The greatest number of cells in a Row.
  size_t width() const { return width_; }

  /// Calls `visit(row)` for each row that has the key, in order. Returns whether there are any.
  bool for_each_match(std::string_view key, auto visit) const {
    const size_t number = keys_.find(KeyTable::Hashed(key));
    if (number == KeyTable::kAbsent) return false;
    for (size_t index = chains_[number].first; index != kNoRow; index = links_[index].next)
      visit(Row{rows_[index], links_[index].count});
    return true;
  }
  bool has_key(std::string_view key) const {
    return keys_.find(KeyTable::Hashed(key)) != KeyTable::kAbsent;
  }

 private:
  static constexpr uint32_t kNoRow = UINT32_MAX;

  struct Chain {
    uint32_t first;
    uint32_t last;
  };
  struct Link {
    uint32_t next;
    uint32_t count;
  };

  Layout layout_;
  JoinKey key_;
  std::string joiner_;
  std::optional<size_t> key_count_;
  size_t width_ = 0;
  KeyTable json_names_;

  KeyTable keys_;
  std::vector<Chain> chains_;  // The rows of each key.
  StringList rows_;
  std::vector<Link> links_;

  Buffer cells_;
  Buffer name_;
  std::vector<json::Member> members_;
};

}  // namespace tstr::ops
