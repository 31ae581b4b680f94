// Context lines, whole words, whole lines and files of patterns, against GNU grep.
#include <gtest/gtest.h>

#include <array>

#include "support/random.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

/// In the large files, matches are far apart in some chunks and close together in others.
std::string lines_for_grep(Random& random, size_t size, const std::string& ending) {
  std::string text;
  for (size_t rarity = 3; text.size() < size;) {
    if (random.one_in(3000)) rarity = std::array<size_t, 3>{3, 20, 5000}[random.below(3)];
    text += random.one_in(rarity) ? random.text({"cat", "cats", " ", "-", "dog"}, 3)
                                  : random.text({"some ", "other ", "text "}, 9);
    text += ending;
  }
  return text;
}

TEST(Grep, ContextLinesAgree) {
  Random random;
  const Scratch scratch;
  scratch.write("large", lines_for_grep(random, 900'000, "\n"));
  scratch.write("small", lines_for_grep(random, 300, "\n"));
  scratch.write("dos", lines_for_grep(random, 300'000, "\r\n"));
  scratch.write("empty", "");
  scratch.write("patterns", "cat\nd[aeiou]g\n-c\n");
  for (size_t n = cases(60); n > 0 && !HasFailure(); --n) {
    const auto size = [&] { return random.pick({"0", "1", "2", "7", "6000"}); };
    const std::string switches = in_order(
        {random.pick({" -A ", " -B ", " -C"}), size(), random.pick({" -A", " -B ", " -C "}), size(),
         random.pick({"", " -n"}), random.pick({"", "", " -v"}), random.pick({"", "", " -w"}),
         random.pick({" cat", " 'g-*c'", " -f patterns"}),
         random.pick({" large", " -x large", " small", " -H small empty dos small large"})});
    const Ran theirs = scratch.sh("grep -E" + switches);
    const Ran ours = scratch.sh("tregexp" + switches);
    EXPECT_TRUE(ours.out == theirs.out) << switches;
    EXPECT_EQ(ours.status, theirs.status) << switches << ours.err;
  }
}

}  // namespace
}  // namespace tstr::testing
