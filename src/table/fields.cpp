#include "table/fields.h"

#include "table/split.h"
#include "util/composite_key.h"

namespace tstr {
namespace {

/// Empties a buffer, so that views into its next `size` bytes will stay valid as it fills.
void make_room(size_t size, Buffer& buffer) {
  buffer.clear();
  buffer.extend(size);
  buffer.clear();
}

}  // namespace

FieldSplitter::FieldSplitter(const Layout& layout, SplitTarget what)
    : layout_(&layout), what_(what) {
  const Separator& separator = layout.separator();
  if (!separator.text.empty()) separator_.emplace(separator.text);
  if (separator.pattern) pattern_.emplace(*separator.pattern);
}

void FieldSplitter::split_row(std::string_view row, csv::Dialect dialect, size_t most) {
  layout_->last_split_row = row;
  const size_t width = layout_->names().size();
  if (width > 0) most = std::min(most, width);
  cells_.clear();
  make_room(row.size(), unquoted_);
  size_t count = 0;
  csv::CellReader reader(row, dialect);
  for (; reader.has_next() && count < most; ++count) {
    const auto [cell, text] = reader.next(unquoted_);
    cells_.emplace_back(cell.data(), cell.size());
    fields_.emplace_back(text.data(), text.size());
  }
  is_unquoted_cell_ =
      width == 1 && count == 1 && reader.has_next() && layout_->is_unquoted_cell(row);
  if (is_unquoted_cell_) cells_[0] = fields_[0] = row;
  cells_in_row_ = count;
  if (width == 0 || cells_in_row_ == most) return;
  cells_.resize(most, row.substr(row.size()));
  fields_.resize(most, row.substr(row.size()));
}

void FieldSplitter::split_json(std::string_view record) {
  paths_.take(record, layout_->json_keys);
  cells_.clear();
  size_t total = 0;
  for (const std::string& name : layout_->names()) {
    const std::string_view value = paths_.find(name);
    cells_.emplace_back(value.data(), value.size());
    total += value.size();
  }
  if (layout_->key_watch.is_waiting()) layout_->key_watch.take(members(), cells_);
  make_room(total, unquoted_);
  types_.clear();
  for (const std::string_view written : cells_) {
    const Cell cell = json::cell_of(written, unquoted_);
    fields_.emplace_back(cell.text.data(), cell.text.size());
    types_.push_back(cell.type);
  }
}

std::span<const json::Member> FieldSplitter::occurrences(std::span<const size_t> indices) {
  occurrences_.clear();
  for (const size_t index : indices) paths_.find_all(layout_->names()[index], occurrences_);
  const auto start_of = [](const json::Member& member) { return member.value.data(); };
  std::ranges::sort(occurrences_, {}, start_of);
  const auto is_same = [&](const auto& a, const auto& b) { return start_of(a) == start_of(b); };
  occurrences_.erase(std::unique(occurrences_.begin(), occurrences_.end(), is_same),
                     occurrences_.end());
  return occurrences_;
}

std::span<const std::string_view> FieldSplitter::split(std::string_view record, size_t most) {
  fields_.clear();
  if (const std::optional<csv::Dialect> dialect = csv()) {
    split_row(record, *dialect, most);
  } else if (is_json()) {
    split_json(record);
  } else if (separator_) {
    for (size_t begin = 0; begin <= record.size() && fields_.size() < most;) {
      const size_t end = std::min(separator_->find(record, begin), record.size());
      fields_.emplace_back(record.data() + begin, end - begin);
      begin = end + separator_->size();
    }
  } else if (pattern_) {
    split_at_matches(record, pattern_->searcher(), most, fields_);
  } else {
    split_at_blanks(record, most, fields_);
  }
  if (layout_->numbers().reads_units) layout_->units.take_fields(fields_);
  return fields_;
}

void expect_name_for_each_field(const FieldSplitter& splitter) {
  const Layout& layout = splitter.layout();
  if (layout.format().header && splitter.size() > layout.names().size())
    fail("this line has ", splitter.size(), " fields, but the header has only ",
         layout.names().size(), Problem::kFieldWithoutName);
}

std::vector<std::string> Fields::names() {
  std::vector<std::string> names;
  const Layout& layout = splitter_.layout();
  if (splitter_.is_json()) {
    for_each_column(layout.names().size(), [&](size_t index) {
      names.push_back(index < layout.names().size() ? layout.names()[index] : "");
    });
  } else {
    for_each(layout.format().header.value_or(""),
             [&](std::string_view name) { names.emplace_back(name); });
  }
  return names;
}

std::span<const size_t> Fields::in_record_order(std::string_view record) {
  picked_.clear();
  const size_t count = splitter_.split(record, list_->most).size();
  for_each_column(count, [&](size_t index) {
    if (index < count) picked_.push_back(index);
  });
  if (list_->ranges.size() > 1) {
    std::sort(picked_.begin(), picked_.end());
    picked_.erase(std::unique(picked_.begin(), picked_.end()), picked_.end());
  }
  return picked_;
}

size_t Fields::append_others(std::string_view record, RowWriter& writer, Buffer& out) {
  if (splitter_.is_json()) {
    key_.clear();
    record = json::on_one_line(record, key_);
    json::append_without(record, splitter_.occurrences(in_record_order(record)), out);
    return 0;
  }
  size_t count = 0;
  writer.start(out);
  for_each_other(splitter_.split(record, SIZE_MAX).size(), [&](size_t index) {
    writer.add(splitter_.cell(index), out);
    ++count;
  });
  return count;
}

std::vector<std::string> Fields::other_names() const {
  const Layout& layout = splitter_.layout();
  std::vector<std::string> names;
  for_each_other(splitter_.is_json() ? layout.format().keys.size() : layout.names().size(),
                 [&](size_t index) { names.push_back(layout.names()[index]); });
  return names;
}

std::string_view Fields::key(std::string_view record) {
  const std::span<const std::string_view> fields = splitter_.split(record, list_->most);
  key_.clear();
  for (const SelectedRange& range : list_->ranges) {
    const auto [begin, end] = indices_of(range, fields.size());
    if (is_single()) return begin < std::min(end, fields.size()) ? fields[begin] : "";
    size_t significant = key_.size();
    for (size_t index = begin; index < std::min(end, fields.size()); ++index) {
      const std::string_view field = fields[index];
      composite_key::append_part(field, key_);
      if (!field.empty()) significant = key_.size();
    }
    key_.truncate(significant);
    key_.append(composite_key::kDivider);
  }
  return key_.view();
}

std::string_view Fields::any_key_parts(const FieldSplitter& splitter) {
  if (is_single()) {
    const auto [begin, end] = indices_of(list_->ranges[0], splitter.size());
    return begin < end ? splitter.text(begin) : "";
  }
  key_.clear();
  for_each_column(splitter.size(),
                  [&](size_t index) { composite_key::append_part(splitter.text(index), key_); });
  return key_.view();
}

std::string_view Fields::text_to_edit(const json::Member& member) {
  if (json::is_container(member.value))
    fail("cannot edit this field, because it is ",
         member.value[0] == '{' ? "an object" : "an array",
         "; name a value inside it, with a path such as user.name or items.0");
  key_.clear();
  return json::cell_of(member.value, key_).text;
}

void Fields::append_edited_cell(size_t index, std::string_view text, size_t& cells,
                                FormulaGuard& guard, Buffer& out) const {
  const csv::Dialect dialect = *splitter_.csv();
  const std::string_view written = splitter_.as_written(index);
  // A row such as `Smith, John` needs no quotes if it is read back the same without them.
  if (splitter_.is_unquoted_cell() && splitter_.layout().is_unquoted_cell(text) &&
      text.find_first_of("\"\r\n") == std::string_view::npos)
    return out.append(guard.guard_text(text, splitter_.layout().format().written, written));
  for (; cells <= index; ++cells) out.append(dialect.separator);
  is_formula(splitter_.text(index)) ? csv::append_cell(text, dialect, out, written)
                                    : guard.append_cell(text, dialect, out, written);
}

}  // namespace tstr
