// Keeps the numbers of which a median or another percentile is wanted. They are stored as machine
// words with a common scale for as long as they fit, which takes a quarter of the memory.
#pragma once

#include <variant>
#include <vector>

#include "value/decimal.h"

namespace tstr::ops {

class Percentiles {
 public:
  void add(const Decimal& number);
  void merge(const Percentiles& other);
  /// Interpolates linearly between the two nearest numbers. There must be at least one.
  Decimal at(const Decimal& percent);

 private:
  using Words = std::vector<int64_t>;
  using Decimals = std::vector<Decimal>;

  Decimal as_decimal(int64_t word) const { return Decimal(word, scale_); }
  static const Decimal& as_decimal(const Decimal& number) { return number; }
  /// Returns false, and changes nothing, if one of the words would not fit.
  bool raise_scale(Words& words, size_t scale);

  std::variant<Words, Decimals> numbers_;
  size_t scale_ = 0;
};

}  // namespace tstr::ops
