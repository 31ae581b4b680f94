#include "ops/fields.h"

#include <algorithm>

namespace tstr {

FieldSplitter::FieldSplitter(const Separator& separator) {
  if (!separator.text.empty()) separator_.emplace(separator.text);
  if (separator.pattern) pattern_.emplace(*separator.pattern);
}

/// As in awk, an empty match divides nothing.
void FieldSplitter::split_at_matches(std::string_view record, size_t most) {
  size_t begin = 0;
  pattern_->searcher().for_each({record}, [&](regex::Span match) {
    if (match.size() == 0) return true;
    fields_.push_back(record.substr(begin, match.begin - begin));
    begin = match.end;
    return fields_.size() < most;
  });
  if (fields_.size() < most) fields_.push_back(record.substr(begin));
}

std::span<const std::string_view> FieldSplitter::split(std::string_view record, size_t most) {
  fields_.clear();
  if (separator_) {
    for (size_t begin = 0; begin <= record.size() && fields_.size() < most;) {
      const size_t end = std::min(separator_->find(record, begin), record.size());
      fields_.emplace_back(record.data() + begin, end - begin);
      begin = end + separator_->size();
    }
    return fields_;
  }
  if (pattern_) {
    split_at_matches(record, most);
    return fields_;
  }
  // A newline is in a record only if it is no line, and awk counts it a blank there.
  const auto is_blank = [](char c) {
    return byte_of(c) <= ' ' && (c == ' ' || c == '\t' || c == '\n');
  };
  const char* const end = record.data() + record.size();
  for (const char* at = record.data(); fields_.size() < most;) {
    while (at != end && is_blank(*at)) ++at;
    if (at == end) break;
    const char* const begin = at;
    while (at != end && !is_blank(*at)) ++at;
    fields_.emplace_back(begin, at);
  }
  return fields_;
}

Fields::Fields(std::string_view list, const Separator& separator)
    : selection_(parse_selection(list, Selecting::kFields)), splitter_(separator) {
  for (const SelectedRange& range : selection_) {
    const bool counts_from_end =
        range.first.kind == Bound::Kind::kFromEnd || range.last.kind == Bound::Kind::kFromEnd;
    most_ = counts_from_end ? SIZE_MAX : std::max(most_, range.last.number);
  }
}

std::span<const std::string_view> Fields::in_record_order(std::string_view record) {
  picked_.clear();
  for_each(
      record, [&](std::string_view field) { picked_.push_back(field); }, [](bool /*is_single*/) {});
  if (selection_.size() > 1) {
    std::sort(picked_.begin(), picked_.end(), [](auto a, auto b) { return a.data() < b.data(); });
    picked_.erase(std::unique(picked_.begin(), picked_.end(),
                              [](auto a, auto b) { return a.data() == b.data(); }),
                  picked_.end());
  }
  return picked_;
}

std::string_view Fields::key(std::string_view record) {
  const std::span<const std::string_view> fields = splitter_.split(record, most_);
  key_.clear();
  for (const SelectedRange& range : selection_) {
    size_t significant = key_.size();
    for (const std::string_view field : present_in(range, fields)) {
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
