#include "table/convert/cell_table.h"

#include <numeric>

namespace tstr {

std::span<const std::string_view> split_whole_row(FieldSplitter& splitter, std::string_view row) {
  const std::span<const std::string_view> cells = splitter.split(row, SIZE_MAX);
  expect_name_for_each_field(splitter);
  return cells;
}

void CellTable::take_format() {
  header_columns_.clear();
  if (!layout_.format().header) return;
  std::map<std::string_view, size_t> copies;
  for (const std::string& name : layout_.names()) {
    header_columns_.push_back(columns_.add(cat(copies[name]++, ':', name)));
    if (header_names_.size() < columns_.size()) header_names_.push_back(name);
  }
}

void CellTable::add_row(std::string_view record) {
  if (layout_.format().is_json) {
    add_members(record, 0);
  } else {
    const std::span<const std::string_view> cells = split_whole_row(splitter_, record);
    const bool has_names = layout_.format().header.has_value();
    if (!has_names) unnamed_width_ = std::max(unnamed_width_, cells.size());
    for (size_t index = 0; index < cells.size(); ++index)
      add_cell(has_names ? header_columns_[index] : index, cells[index]);
  }
  row_ends_.push_back(texts_.size());
}

void CellTable::add_members(std::string_view object, size_t depth) {
  const size_t begin = members_.size();
  json::list_members(object, members_);
  const size_t end = members_.size();
  const size_t prefix = path_.size();
  for (size_t index = begin; index < end; ++index) {
    const json::Member member = members_[index];
    path_ += member.name(scratch_);
    if (member.value.starts_with('{') && member.value[json::skip_spaces(member.value, 1)] != '}') {
      path_ += '.';
      add_members(member.value, depth + 1);
    } else {
      scratch_.clear();
      add_cell(column_for_path(depth), json::cell_of(member.value, scratch_).text);
    }
    path_.resize(prefix);
  }
  members_.resize(begin);
}

/// The last of duplicate keys wins. But {"a.b": 1, "a": {"b": 2}} needs two columns.
size_t CellTable::column_for_path(size_t depth) {
  for (size_t copy = 1;; ++copy) {
    const size_t column = copy == 1 ? columns_.add(path_) : columns_.add(cat(path_, '_', copy));
    filled_.resize(columns_.size());
    Filled& filled = filled_[column];
    if (filled.row == row_ends_.size() && filled.depth != depth) continue;
    filled = {row_ends_.size(), depth};
    return column;
  }
}

void CellTable::add_cell(size_t column, std::string_view text) {
  texts_.push_back(text);
  cell_columns_.push_back(static_cast<uint32_t>(column));
}

/// If an earlier step has listed the keys, their order counts, even if the first record lacks some.
std::vector<size_t> CellTable::column_order() const {
  std::vector<size_t> order(width());
  std::iota(order.begin(), order.end(), 0);
  const std::vector<std::string>& keys = layout_.format().keys;
  if (keys.empty()) return order;
  std::vector<ptrdiff_t> ranks;
  for (const size_t column : order) {
    const std::string_view name = columns_[column];
    auto key = std::find(keys.begin(), keys.end(), name);
    if (key == keys.end())
      key = std::ranges::find_if(
          keys, [&](const std::string& one) { return name.starts_with(one + '.'); });
    ranks.push_back(key - keys.begin());
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return ranks[a] < ranks[b]; });
  return order;
}

std::vector<std::string> CellTable::names() const {
  if (!layout_.format().is_json) return header_names_;
  std::vector<std::string> names;
  for (const size_t column : column_order()) names.emplace_back(columns_[column]);
  return names;
}

}  // namespace tstr
