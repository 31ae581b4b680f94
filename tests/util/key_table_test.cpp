#include "util/key_table.h"

#include <gtest/gtest.h>

#include <unordered_map>

#include "support/random.h"

namespace tstr::testing {
namespace {

TEST(KeyTable, NumbersKeysInOrderWhenItIsLargeEnoughToPrefetch) {
  Random random;
  KeyTable table;
  std::unordered_map<std::string, size_t> plain;
  while (table.size() < 40'000) {
    std::vector<std::string> texts(random.below(2000));
    for (std::string& text : texts)
      text = in_order({random.text({"a", "bcdefgh"}, 3), std::to_string(random.below(5000))});
    const std::vector<size_t> numbers =
        table.add_all(std::vector<KeyTable::Hashed>(texts.begin(), texts.end()));
    for (size_t i = 0; i < texts.size(); ++i)
      ASSERT_EQ(numbers[i], plain.try_emplace(texts[i], plain.size()).first->second) << texts[i];
  }
}

TEST(ShortText, TextsThatDifferInOneByteAreNotEqual) {
  for (size_t size = 1; size < 20; ++size) {
    const std::string text(size, 'a');
    EXPECT_TRUE(are_equal(text, std::string(size, 'a')));
    for (size_t at = 0; at < size; ++at)
      EXPECT_FALSE(are_equal(text, std::string(text).replace(at, 1, "b"))) << size << ' ' << at;
  }
}

}  // namespace
}  // namespace tstr::testing
