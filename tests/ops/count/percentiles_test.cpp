#include "ops/count/percentiles.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "support/random.h"
#include "value/arithmetic.h"

namespace tstr::testing {
namespace {

TEST(Percentiles, AgreeWithASortedListOfDecimals) {
  Random random;
  for (size_t n = cases(3000); n > 0; --n) {
    std::vector<Decimal> sorted;
    ops::Percentiles all;
    for (size_t parts = 1 + random.below(3); parts > 0; --parts) {
      ops::Percentiles part;
      for (size_t count = 1 + random.below(4); count > 0; --count) {
        // Some of these do not fit in a word, and others stop fitting when the scale rises.
        sorted.push_back(*Decimal::parse(
            in_order({random.pick({"", "-"}), std::to_string(random.below(100)),
                      random.one_in(8) ? random.pick({"0000000000000000", "e25", "e-18", "e-30"})
                                       : random.pick({"", ".5", ".125"})})));
        part.add(sorted.back());
      }
      all.merge(part);
    }
    std::sort(sorted.begin(), sorted.end());
    const size_t percent = random.below(101);
    const size_t rank = percent * (sorted.size() - 1);
    const Decimal& lower = sorted[rank / 100];
    const Decimal& upper = sorted[(rank + 99) / 100];
    const Decimal expected = lower + Decimal(static_cast<int64_t>(rank % 100), 2) * (upper - lower);
    ASSERT_EQ(all.at(Decimal(static_cast<int64_t>(percent))).str(),
              without_trailing_zeros(expected).str());
  }
}

}  // namespace
}  // namespace tstr::testing
