// The fields of a record, for `field`, `format` and -field.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/buffer.h"
#include "ops/selection.h"
#include "regex/regex.h"
#include "scan/needle.h"

namespace tstr {

/// What divides fields: literal text, the matches of a pattern, or with neither, runs of blanks.
struct Separator {
  std::string text;
  std::shared_ptr<const regex::Regex> pattern;

  bool is_blanks() const { return text.empty() && !pattern; }
  /// What goes between fields that are written.
  std::string joiner() const { return text.empty() ? " " : text; }
};

class FieldSplitter {
 public:
  explicit FieldSplitter(const Separator& separator);

  /// The first `most` fields. They stay valid until the next call.
  std::span<const std::string_view> split(std::string_view record, size_t most);

 private:
  void split_at_matches(std::string_view record, size_t most);

  std::optional<Needle> separator_;
  std::optional<regex::Regex> pattern_;
  std::vector<std::string_view> fields_;
};

/// Picks the fields that a LIST names out of records.
class Fields {
 public:
  Fields(std::string_view list, const Separator& separator);

  /// Calls `present(field)` for each in the order of the list, and `missing(is_single)` once for
  /// each item of the list that names a field which the record lacks.
  void for_each(std::string_view record, auto present, auto missing) {
    const std::span<const std::string_view> fields = splitter_.split(record, most_);
    for (const SelectedRange& range : selection_) {
      const std::span<const std::string_view> found = present_in(range, fields);
      for (const std::string_view field : found) present(field);
      if (found.empty() || position(range.last, fields) > std::ssize(fields))
        missing(range.is_single);
    }
  }

  bool is_divided(std::string_view record) { return splitter_.split(record, 2).size() > 1; }

  /// The fields that exist, once each, in the order of the record.
  std::span<const std::string_view> in_record_order(std::string_view record);

  /// A text that is the same for two records just if these fields are, a missing one being empty.
  std::string_view key(std::string_view record);

 private:
  static ptrdiff_t position(const Bound& bound, std::span<const std::string_view> fields) {
    const auto number = static_cast<ptrdiff_t>(bound.number);
    return bound.kind == Bound::Kind::kFromEnd ? std::ssize(fields) - number : number;
  }

  static std::span<const std::string_view> present_in(const SelectedRange& range,
                                                      std::span<const std::string_view> fields) {
    const ptrdiff_t begin = std::max<ptrdiff_t>(position(range.first, fields), 1) - 1;
    const ptrdiff_t end = std::min(position(range.last, fields), std::ssize(fields));
    if (begin >= end) return {};
    return {fields.begin() + begin, fields.begin() + end};
  }

  Selection selection_;
  size_t most_ = 0;  // No later field is needed.
  FieldSplitter splitter_;
  std::vector<std::string_view> picked_;
  Buffer key_;
};

}  // namespace tstr
