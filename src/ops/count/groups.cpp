#include "ops/count/groups.h"

#include "util/composite_key.h"

namespace tstr::ops {

void Groups::note_types(const Fields& fields, const FieldSplitter& splitter) {
  std::string types;
  fields.for_each_column(splitter.size(), [&](size_t index) {
    types += static_cast<char>(splitter.cell(index).type);
  });
  types_.push_back(types);
}

std::vector<size_t> Groups::merge(const Groups& later) {
  std::vector<size_t> numbers = keys_.add_all(later.keys_);
  for (size_t group = 0; group < later.types_.size(); ++group) {
    if (numbers[group] == types_.size()) types_.push_back(later.types_[group]);
  }
  return numbers;
}

void Groups::write_key(size_t group, bool is_single, RowWriter& writer, Buffer& out) const {
  const std::string_view types = group < types_.size() ? types_[group] : "";
  size_t part = 0;
  const auto write = [&](std::string_view text) {
    writer.add({text, part < types.size() ? static_cast<CellType>(types[part]) : CellType::kText},
               out);
    ++part;
  };
  is_single ? write(keys_[group]) : composite_key::for_each_part(keys_[group], write);
}

}  // namespace tstr::ops
