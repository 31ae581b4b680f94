// Reads the fields of a record, whether it is plain text, CSV, TSV or JSON, and picks those that a
// list selects.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "table/json/values.h"
#include "table/layout.h"
#include "text/needle.h"
#include "util/buffer.h"

namespace tstr {

/// Whether the text to split is a whole record or one field. A field is always plain text.
enum class SplitTarget : bool { kRecords, kFields };

class FieldSplitter {
 public:
  explicit FieldSplitter(const Layout& layout, SplitTarget what = SplitTarget::kRecords);

  const Layout& layout() const { return *layout_; }
  bool has_cells() const { return what_ == SplitTarget::kRecords && layout_->format().has_cells(); }
  bool is_json() const { return what_ == SplitTarget::kRecords && layout_->format().is_json; }
  std::optional<csv::Dialect> csv() const {
    return what_ == SplitTarget::kRecords ? layout_->format().csv : std::nullopt;
  }

  /// False for JSON, and for fields that are separated by blanks or by a pattern.
  bool can_show_empty_fields() const { return csv() || (!is_json() && separator_); }

  /// Returns at least the first `most` fields that exist, unquoted. They stay valid until the next
  /// call. A CSV row is padded or cut to the width of its header. The fields of a JSON record are
  /// the values of the layout's columns.
  std::span<const std::string_view> split(std::string_view record, size_t most);
  /// The value of `most` that finds out how many columns the row fills.
  size_t whole_row() const { return has_cells() ? SIZE_MAX : layout_->names().size(); }
  /// A quick check that a row of CSV or TSV has just the cells of its header, none of them quoted.
  bool is_simple_row(std::string_view row) const {
    const std::optional<csv::Dialect> dialect = csv();
    return dialect && count_byte(row, dialect->separator) + 1 == layout_->names().size() &&
           (!dialect->has_quotes || row.find('"') == std::string_view::npos);
  }

  // The rest describe the last record that was split.

  size_t size() const { return fields_.size(); }
  /// These two accept an index past the last field.
  std::string_view text(size_t index) const { return index < size() ? fields_[index] : ""; }
  Cell cell(size_t index) const {
    if (index >= size()) return {{}, CellType::kMissing};
    if (!has_cells() || is_unquoted_cell_) return {fields_[index]};
    return {fields_[index], is_json() ? types_[index] : CellType::kText, cells_[index]};
  }
  /// Returns a field as written. Cells that a short row lacks are empty views at its end.
  std::string_view as_written(size_t index) const {
    return has_cells() ? cells_[index] : fields_[index];
  }
  /// How many of the fields are really in the row.
  size_t cells_in_row() const { return csv() ? cells_in_row_ : size(); }
  /// What Layout::is_unquoted_cell() says of the row.
  bool is_unquoted_cell() const { return is_unquoted_cell_; }
  /// The top level of a JSON record.
  std::span<const json::Member> members() const { return paths_.top_level(); }
  /// Every place in a JSON record where one of these columns is written, in the order of the text.
  std::span<const json::Member> occurrences(std::span<const size_t> indices);

 private:
  void split_row(std::string_view row, csv::Dialect dialect, size_t most);
  void split_json(std::string_view record);

  const Layout* layout_;
  SplitTarget what_;
  std::optional<Needle> separator_;
  std::optional<regex::Regex> pattern_;
  std::vector<std::string_view> fields_;
  std::vector<std::string_view> cells_;
  size_t cells_in_row_ = 0;
  bool is_unquoted_cell_ = false;
  Buffer unquoted_;
  mutable json::PathFinder paths_;
  std::vector<CellType> types_;
  std::vector<json::Member> occurrences_;
};

/// Fails if the last row that was split has more fields than its header, as plain text can.
void expect_name_for_each_field(const FieldSplitter& splitter);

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
  /// How far a record has to be split.
  size_t most() const { return list_->most; }
  /// The names of these fields in the header. A name is empty if there is no header.
  std::vector<std::string> names();
  bool is_single() const { return list_->ranges.size() == 1 && list_->ranges[0].is_single; }
  /// Whether the list is just the field most(), and a row of `count` has it. This is the usual
  /// case.
  bool is_one_of_first(size_t count) const { return most() - 1 < count && is_single(); }

  /// Calls `visit(index)` for each of these fields in a row of `count`, in the order of the list. A
  /// missing field that is named alone is visited too, with an index of `count`.
  void for_each_column(size_t count, auto visit) const {
    if (is_one_of_first(count)) return visit(most() - 1);
    for (const SelectedRange& range : list_->ranges) {
      const auto [begin, end] = indices_of(range, count);
      for (size_t index = begin; index < std::min(end, count); ++index) visit(index);
      if (range.is_single && (begin >= end || end > count)) visit(count);
    }
  }

  /// How many fields for_each_column() would visit, if a row of `count` has them all.
  size_t count_in(size_t count) const {
    size_t total = 0;
    for (const SelectedRange& range : list_->ranges) {
      const auto [begin, end] = indices_of(range, count);
      total += range.is_single ? 1 : end - std::min(begin, end);
    }
    return total;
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
    if (is_one_of_first(count)) return present(most() - 1);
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
    splitter_.split(record, 2);
    return splitter_.cells_in_row() > 1 || splitter_.is_json();
  }

  /// The indices of the fields that exist, once each, in rising order.
  std::span<const size_t> in_record_order(std::string_view record);

  /// Appends a row of all the other fields, and returns how many columns that fills. JSON keeps its
  /// structure, and does not use `writer`.
  size_t append_others(std::string_view record, RowWriter& writer, Buffer& out);
  /// The names of those other fields, as far as they are known.
  std::vector<std::string> other_names() const;
  /// Calls `visit(index)` for each of those in a row of `count`.
  void for_each_other(size_t count, auto visit) const {
    for (size_t index = 0; index < count; ++index) {
      const auto has_index = [&](const SelectedRange& range) {
        const auto [begin, end] = indices_of(range, count);
        return index >= begin && index < end;
      };
      if (std::none_of(list_->ranges.begin(), list_->ranges.end(), has_index)) visit(index);
    }
  }

  /// Appends `record`, with each of these fields replaced by `edit(text)`. The rest of it is copied
  /// exactly.
  void append_edited(std::string_view record, FormulaGuard& guard, Buffer& out, auto edit) {
    const char* done = record.data();
    const auto replace = [&](std::string_view written, std::string_view old_text, auto append) {
      const std::string_view text = edit(old_text);
      if (text == old_text) return;
      out.append({std::exchange(done, written.data() + written.size()), written.data()});
      append(text);
    };
    const std::span<const size_t> indices = in_record_order(record);
    if (splitter_.is_json()) {
      for (const json::Member& member : splitter_.occurrences(indices))
        replace(member.value, text_to_edit(member),
                [&](std::string_view text) { json::append_edited(text, member.value, out); });
    } else {
      size_t cells = splitter_.cells_in_row();
      for (const size_t index : indices)
        replace(splitter_.as_written(index), splitter_.text(index), [&](std::string_view text) {
          splitter_.csv() ? append_edited_cell(index, text, cells, guard, out) : out.append(text);
        });
    }
    out.append({done, record.data() + record.size()});
  }

  /// Returns a key that is equal for two records only if these fields are. Missing ones are empty.
  std::string_view key(std::string_view record);
  /// Returns the text of a single field, or else a composite key with a part for each field. They
  /// are taken from `splitter`, which must have split off most() of them.
  std::string_view key_parts(const FieldSplitter& splitter) {
    return is_one_of_first(splitter.size()) ? splitter.text(most() - 1) : any_key_parts(splitter);
  }

 private:
  std::string_view any_key_parts(const FieldSplitter& splitter);
  std::string_view text_to_edit(const json::Member& member);
  /// `cells` counts those that the row has so far, because a short row has to be extended.
  void append_edited_cell(size_t index, std::string_view text, size_t& cells, FormulaGuard& guard,
                          Buffer& out) const;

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
