#include "util/short_scan.h"

#include <gtest/gtest.h>

#include "support/random.h"

namespace tstr::testing {
namespace {

TEST(ShortScan, FindsTheSameBytesAsAPlainSearch) {
  Random random;
  for (size_t n = cases(5000); n > 0; --n) {
    const std::string made = random.text({",", "a", "é", "a longer word"}, size_t{1} << n % 7);
    // In a block of just this size, the sanitizer notices any read outside the text.
    const std::vector<char> bytes(made.begin(), made.end());
    const std::string_view text(bytes.data(), bytes.size());
    const char sought = random.pick({",", "\xA9", "z", std::string(1, '\0')})[0];
    ByteFinder finder(text, sought);
    for (size_t from = 0; from <= text.size(); from += 1 + random.below(3))
      ASSERT_EQ(finder.find(from), std::min(text.find(sought, from), text.size())) << made;
  }
}

}  // namespace
}  // namespace tstr::testing
