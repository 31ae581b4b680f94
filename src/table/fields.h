// Splits a record into fields, or a CSV row into cells, and picks those that a list selects.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "table/layout.h"
#include "text/needle.h"
#include "util/buffer.h"

namespace tstr {

/// Whether the text to split is a whole record or one field. A field is never split as CSV.
enum class SplitTarget : bool { kRecords, kFields };

class FieldSplitter {
 public:
  explicit FieldSplitter(const Layout& layout, SplitTarget what = SplitTarget::kRecords);

  std::optional<csv::Dialect> csv() const {
    return what_ == SplitTarget::kRecords ? layout_->format().csv : std::nullopt;
  }

  /// Returns the first `most` fields, unquoted. They stay valid until the next call. A CSV row is
  /// padded or cut to the width of its header.
  std::span<const std::string_view> split(std::string_view record, size_t most);

  std::string_view text(size_t index) const { return fields_[index]; }
  /// Returns a field as written. Cells that a short row lacks are empty views at its end.
  std::string_view as_written(size_t index) const { return csv() ? cells_[index] : fields_[index]; }
  /// How many of the cells that split() returned are really in the row.
  size_t cells_in_row() const { return cells_in_row_; }
  /// What Layout::is_unquoted_cell() says of the row.
  bool is_unquoted_cell() const { return is_unquoted_cell_; }

 private:
  void split_row(std::string_view row, csv::Dialect dialect, size_t most);

  const Layout* layout_;
  SplitTarget what_;
  std::optional<Needle> separator_;
  std::optional<regex::Regex> pattern_;
  std::vector<std::string_view> fields_;
  std::vector<std::string_view> cells_;
  size_t cells_in_row_ = 0;
  bool is_unquoted_cell_ = false;
  Buffer unquoted_;
};

/// Picks the fields that a list such as 1,3..end selects from each record.
class Fields {
 public:
  Fields(std::string_view list, Layout& layout, SplitTarget what = SplitTarget::kRecords)
      : list_(&layout.watch(list)), splitter_(layout, what) {}

  /// For a step that takes every field if it is given no list.
  static Fields all(Layout& layout) {
    Fields fields("1..end", layout);
    fields.list_->origin = FieldList::Origin::kEveryCell;
    return fields;
  }

  /// For fields that only say which group a record is in.
  static Fields keys(std::string_view list, Layout& layout) {
    Fields fields(list, layout);
    fields.list_->is_keys = true;
    return fields;
  }

  const FieldSplitter& splitter() const { return splitter_; }
  bool is_single() const { return list_->ranges.size() == 1 && list_->ranges[0].is_single; }

  /// Calls `visit(index)` for each of these fields in a row of `count`, in the order of the list. A
  /// missing field that is named alone is visited too, with an index of `count`.
  void for_each_column(size_t count, auto visit) const {
    for (const SelectedRange& range : list_->ranges) {
      const auto [begin, end] = indices_of(range, count);
      for (size_t index = begin; index < std::min(end, count); ++index) visit(index);
      if (range.is_single && (begin >= end || end > count)) visit(count);
    }
  }

  /// Whether the number of selected fields can depend on the record.
  bool has_open_range() const {
    return std::any_of(list_->ranges.begin(), list_->ranges.end(), [](const SelectedRange& range) {
      return !range.is_single &&
             (range.first.kind != Bound::Kind::kNumber || range.last.kind != Bound::Kind::kNumber);
    });
  }

  /// Calls `present(index)` for each selected field in the order of the list, and
  /// `missing(is_single)` once for each item of the list that names a field which the record lacks.
  void for_each_index(std::string_view record, auto present, auto missing) {
    const size_t count = splitter_.split(record, list_->most).size();
    if (count == list_->most && count > 0 && is_single()) return present(count - 1);
    for (const SelectedRange& range : list_->ranges) {
      const auto [begin, end] = indices_of(range, count);
      for (size_t index = begin; index < std::min(end, count); ++index) present(index);
      if (begin >= end || end > count) missing(range.is_single);
    }
  }

  /// Calls `visit(text)` for each selected field. As in awk, a missing single field is empty.
  void for_each(std::string_view record, auto visit) {
    for_each_index(
        record, [&](size_t index) { visit(splitter_.text(index)); },
        [&](bool is_single) {
          if (is_single) visit(std::string_view());
        });
  }

  bool has_separator(std::string_view record) {
    return splitter_.split(record, 2).size() > 1 &&
           (!splitter_.csv() || splitter_.cells_in_row() > 1);
  }

  /// The indices of the fields that exist, once each, in rising order.
  std::span<const size_t> in_record_order(std::string_view record);

  /// Returns a key that is equal for two records only if these fields are. Missing ones are empty.
  std::string_view key(std::string_view record);

 private:
  FieldList* list_;
  FieldSplitter splitter_;
  std::vector<size_t> picked_;
  Buffer key_;
};

inline std::optional<Fields> fields_if(const std::optional<std::string>& list, Layout& layout) {
  if (!list) return std::nullopt;
  return Fields(*list, layout);
}

}  // namespace tstr
