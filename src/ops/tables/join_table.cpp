#include "ops/tables/join_table.h"

#include "util/composite_key.h"

namespace tstr::ops {

std::optional<size_t> JoinKey::count() const {
  const Layout& layout = fields_.splitter().layout();
  if (!layout.names().empty()) return fields_.count_in(layout.names().size());
  if (fields_.has_open_range()) return std::nullopt;
  return fields_.count_in(SIZE_MAX);
}

std::optional<std::string_view> JoinKey::read(const FieldSplitter& splitter) {
  if (fields_.is_one_of_first(splitter.size()) && !splitter.is_json())
    return splitter.text(fields_.most() - 1);
  size_t count = 0;
  bool is_complete = true;
  std::string_view first;
  fields_.for_each_column(splitter.size(), [&](size_t index) {
    const Cell cell = splitter.cell(index);
    is_complete &= cell.type != CellType::kMissing;
    if (count++ == 0) {
      first = cell.text;
      return;
    }
    if (count == 2) {
      parts_.clear();
      composite_key::append_part(first, parts_);
    }
    composite_key::append_part(cell.text, parts_);
  });
  if (!is_complete || count == 0) return std::nullopt;
  return count == 1 ? first : parts_.view();
}

JoinTable::JoinTable(const LayoutOptions& options, std::string_view key_list, std::string joiner)
    : layout_(options),
      key_(key_list, layout_),
      joiner_(std::move(joiner)),
      key_count_(key_.count()) {
  layout_.writer = RowWriter(joiner_);
}

void JoinTable::take_format(const TableFormat& format) {
  layout_.take(format);
  layout_.writer = RowWriter(format, format, joiner_, {});
  key_count_ = key_.count();
  width_ = key_.fields().other_names().size();
}

void JoinTable::add(std::string_view row) {
  Fields& fields = key_.fields();
  const FieldSplitter& splitter = fields.splitter();
  cells_.clear();
  const size_t count = fields.append_others(row, layout_.writer, cells_);
  expect_name_for_each_field(splitter);
  const std::optional<std::string_view> key = key_.read(splitter);
  if (!key) return;
  rows_.add(*key, {cells_.view(), count});
  width_ = std::max(width_, count);
  if (!splitter.is_json()) return;
  members_.clear();
  json::list_members(cells_.view(), members_);
  for (const json::Member& member : members_) json_names_.add(member.name(name_));
}

std::vector<std::string> JoinTable::names() const {
  if (!layout_.format().is_json) return key_.fields().other_names();
  std::vector<std::string> names;
  for (size_t index = 0; index < json_names_.size(); ++index)
    names.emplace_back(json_names_[index]);
  return names;
}

}  // namespace tstr::ops
