// Groups all characters into the few classes that a pattern can tell apart. Each class is one
// column in the transition tables of the pattern's DFAs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "regex/subject.h"

namespace tstr::regex {

class Alphabet {
 public:
  explicit Alphabet(const Pattern& pattern);

  uint32_t size() const { return static_cast<uint32_t>(samples_.size()); }

  uint32_t column_of(char32_t code) const {
    if (code < kTableSize) return table_[code];
    const auto after = std::upper_bound(starts_.begin(), starts_.end(), code);
    return columns_[static_cast<size_t>(after - starts_.begin()) - 1];
  }

  /// Whether a set of the pattern holds the characters of a column.
  bool is_in(uint32_t column, size_t set) const {
    return members_.empty() ? sets_[set].contains(samples_[column])
                            : members_[set * size() + column] != 0;
  }
  /// A character that stands for the whole column.
  char32_t sample(uint32_t column) const { return samples_[column]; }

  /// If the pattern has no assertions, all columns have the same Side, which saves states.
  Side side(uint32_t column) const { return sides_[column]; }

 private:
  static constexpr char32_t kTableSize = 0x800;

  void refine(const CharSet& set, uint32_t& next_column);

  std::vector<char32_t> starts_;   // The start of each range that no set splits.
  std::vector<uint32_t> columns_;  // The column of each of those ranges.
  std::vector<uint16_t> table_;  // Columns are numbered in order, so those of low codes are small.
  std::vector<char32_t> samples_;
  std::vector<Side> sides_;
  std::span<const CharSet> sets_;
  std::vector<uint8_t> members_;  // Indexed by set and column. Empty if it would be too large.
};

}  // namespace tstr::regex
