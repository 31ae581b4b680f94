#include "table/fields.h"

#include "table/split.h"

namespace tstr {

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
  // Reserve room for the whole row, so that the views into the buffer stay valid.
  unquoted_.clear();
  unquoted_.extend(row.size());
  unquoted_.clear();
  size_t count = 0;
  size_t at = 0;
  for (; at <= row.size() && count < most; ++count) {
    const auto [cell, text] =
        csv::first_cell({row.data() + at, row.size() - at}, dialect, unquoted_);
    cells_.emplace_back(cell.data(), cell.size());
    fields_.emplace_back(text.data(), text.size());
    at += cell.size() + 1;
  }
  is_unquoted_cell_ = width == 1 && count == 1 && at < row.size() && layout_->is_unquoted_cell(row);
  if (is_unquoted_cell_) cells_[0] = fields_[0] = row;
  cells_in_row_ = count;
  if (width == 0 || cells_in_row_ == most) return;
  cells_.resize(most, row.substr(row.size()));
  fields_.resize(most, row.substr(row.size()));
}

std::span<const std::string_view> FieldSplitter::split(std::string_view record, size_t most) {
  fields_.clear();
  if (const std::optional<csv::Dialect> dialect = csv()) {
    split_row(record, *dialect, most);
    return fields_;
  }
  if (separator_) {
    for (size_t begin = 0; begin <= record.size() && fields_.size() < most;) {
      const size_t end = std::min(separator_->find(record, begin), record.size());
      fields_.emplace_back(record.data() + begin, end - begin);
      begin = end + separator_->size();
    }
    return fields_;
  }
  if (pattern_) {
    split_at_matches(record, pattern_->searcher(), most, fields_);
  } else {
    split_at_blanks(record, most, fields_);
  }
  return fields_;
}

std::span<const size_t> Fields::in_record_order(std::string_view record) {
  picked_.clear();
  for_each_index(
      record, [&](size_t index) { picked_.push_back(index); }, [](bool /*is_single*/) {});
  if (list_->ranges.size() > 1) {
    std::sort(picked_.begin(), picked_.end());
    picked_.erase(std::unique(picked_.begin(), picked_.end()), picked_.end());
  }
  return picked_;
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
      key_.append_integer(std::ssize(field));
      key_.append(':');
      key_.append(field);
      if (!field.empty()) significant = key_.size();
    }
    key_.truncate(significant);
    key_.append(';');
  }
  return key_.view();
}

}  // namespace tstr
