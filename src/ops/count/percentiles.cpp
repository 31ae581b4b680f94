#include "ops/count/percentiles.h"

#include <algorithm>

#include "value/arithmetic.h"

namespace tstr::ops {

bool Percentiles::raise_scale(Words& words, size_t scale) {
  // This limits how often all the words can be rewritten.
  constexpr size_t kLargestScale = 18;
  const auto rescaled = [&](int64_t word) { return as_decimal(word).word_at(scale); };
  const auto fits = [&](int64_t word) { return rescaled(word).has_value(); };
  if (scale > kLargestScale || !std::ranges::all_of(words, fits)) return false;
  for (int64_t& word : words) word = *rescaled(word);
  scale_ = scale;
  return true;
}

void Percentiles::add(const Decimal& number) {
  if (Words* const words = std::get_if<Words>(&numbers_)) {
    if (number.scale() <= scale_ || raise_scale(*words, number.scale())) {
      if (const std::optional<int64_t> word = number.word_at(scale_))
        return words->push_back(*word);
    }
    Decimals decimals;
    for (const int64_t word : *words) decimals.push_back(as_decimal(word));
    numbers_ = std::move(decimals);
  }
  std::get<Decimals>(numbers_).push_back(number);
}

void Percentiles::merge(const Percentiles& other) {
  Words* const ours = std::get_if<Words>(&numbers_);
  const Words* const theirs = std::get_if<Words>(&other.numbers_);
  if (ours != nullptr && theirs != nullptr && scale_ == other.scale_) {
    ours->insert(ours->end(), theirs->begin(), theirs->end());
    return;
  }
  const auto add_all = [&](const auto& numbers) {
    for (const auto& number : numbers) add(other.as_decimal(number));
  };
  std::visit(add_all, other.numbers_);
}

Decimal Percentiles::at(const Decimal& percent) {
  const auto interpolate = [&](auto& numbers) {
    const Decimal rank = percent * Decimal(std::ssize(numbers) - 1, 2);
    const int64_t below = clamped_integer(rank);
    const auto nth = numbers.begin() + below;
    std::nth_element(numbers.begin(), nth, numbers.end());
    Decimal lower = as_decimal(*nth);
    const Decimal share = rank - Decimal(below);
    if (share.sign() == 0) return lower;
    return lower + share * (as_decimal(*std::min_element(nth + 1, numbers.end())) - lower);
  };
  return without_trailing_zeros(std::visit(interpolate, numbers_));
}

}  // namespace tstr::ops
