#include "awk/values/numbers.h"

#include <gtest/gtest.h>

#include "support/random.h"

namespace tstr::testing {
namespace {

TEST(AwkNumbers, ShortOnesAreReadLikeAnyOthers) {
  Random random;
  for (size_t n = cases(40000); n > 0; --n) {
    const std::string text = random.text(
        {"0", "1", "5", "9", "9", "37", "08", ".", ".", "/", ":", "e", "-", "\xB9", "\xFF"}, 7);
    const awk::NumberPrefix plain = awk::leading_number(text);
    ASSERT_EQ(awk::numeric_value(text), plain.value) << text;
    const bool is_whole = !text.empty() && plain.size == text.size();
    double value = 0;
    ASSERT_EQ(awk::read_as_number(text, value), is_whole) << text;
    ASSERT_TRUE(!is_whole || value == plain.value) << text;
  }
}

}  // namespace
}  // namespace tstr::testing
