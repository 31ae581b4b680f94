#include "awk/values/array.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "support/random.h"

namespace tstr::testing {
namespace {

TEST(AwkArray, BehavesLikeAListOfPairsInBothOfItsForms) {
  Random random;
  for (size_t n = cases(200); n > 0; --n) {
    awk::Array array(0);
    std::vector<std::pair<std::string, double>> model;
    const size_t range = 1 + random.below(200);
    const size_t steps_in_order = random.below(100);
    const bool has_words = random.one_in(2);
    for (size_t step = 0; step < 400; ++step) {
      const bool is_in_order = step < steps_in_order;
      const std::string text =
          is_in_order
              ? std::to_string(model.size() + 1)
              : in_order({has_words
                              ? random.pick({"", "", "0", "k", "-", "eight or so", "a key of 15 or",
                                             "a key that is too long to fit"})
                              : "",
                          std::to_string(random.below(range))});
      const auto found = std::find_if(model.begin(), model.end(),
                                      [&](const auto& pair) { return pair.first == text; });
      const awk::Key key(text);
      const awk::Value* const value = array.find(key);
      ASSERT_EQ(value != nullptr, found != model.end()) << text;
      if (value != nullptr) {
        ASSERT_EQ(value->number(), found->second) << text;
      }
      if (is_in_order || random.below(400) > step) {
        array[key].set_number(static_cast<double>(step));
        (found == model.end() ? model.emplace_back(text, 0) : *found).second =
            static_cast<double>(step);
      } else {
        array.erase(key);
        if (found != model.end()) model.erase(found);
      }
      ASSERT_EQ(array.size(), model.size());
    }

    std::vector<std::string> expected(model.size());
    std::transform(model.begin(), model.end(), expected.begin(),
                   [](const auto& pair) { return pair.first; });
    if (std::all_of(expected.begin(), expected.end(), [](const std::string& key) {
          return key == "0" || (key[0] >= '1' && key[0] <= '9');
        }))
      std::sort(expected.begin(), expected.end(),
                [](const auto& a, const auto& b) { return std::stoi(a) < std::stoi(b); });
    std::vector<std::string> keys;
    const awk::KeyList list = array.keys();
    array.clear();
    Buffer scratch;
    for (size_t i = 0; i < list.size(); ++i) keys.emplace_back(list[i].text(scratch));
    ASSERT_EQ(keys, expected);
  }
}

}  // namespace
}  // namespace tstr::testing
