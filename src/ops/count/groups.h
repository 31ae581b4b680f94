// Numbers the groups that records fall into, in order of first appearance, and keeps their keys.
#pragma once

#include "table/fields.h"
#include "util/key_table.h"

namespace tstr::ops {

/// Keys are compared as text. In JSON, each keeps the type that it had in its first record.
class Groups {
 public:
  size_t size() const { return keys_.size(); }
  const KeyTable& keys() const { return keys_; }

  // Each of these returns the number of a group. One object must use only one of them.

  size_t add(std::string_view text) { return keys_.add(text); }
  size_t add(const Cell& cell, bool has_types) {
    const size_t group = keys_.add(cell.text);
    if (has_types && group == types_.size()) {
      const auto type = static_cast<char>(cell.type);
      types_.push_back({&type, 1});
    }
    return group;
  }
  /// `splitter` must have split off all of `fields`.
  size_t add(Fields& fields, const FieldSplitter& splitter) {
    const size_t group = keys_.add(fields.key_parts(splitter));
    if (group == types_.size() && splitter.is_json()) note_types(fields, splitter);
    return group;
  }

  /// Adds the groups of `later`, and returns the number that each of them has here.
  std::vector<size_t> merge(const Groups& later);

  /// Adds the cells of a group's key to the row that `writer` has started.
  void write_key(size_t group, bool is_single, RowWriter& writer, Buffer& out) const;

 private:
  void note_types(const Fields& fields, const FieldSplitter& splitter);

  KeyTable keys_;
  StringList types_;  // For each group, a CellType for each part of its key. Only JSON needs them.
};

}  // namespace tstr::ops
