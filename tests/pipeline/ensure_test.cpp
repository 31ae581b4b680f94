// What `ensure` promises, on generated files.
#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/random.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

Words generated_ensure(Random& random) {
  const auto list = [&] {
    return random.pick({"/\\[a/../^\\[/", "/\\[b/../^\\[/", "/x/", "2", "1..3", "2..end", "end",
                        "1..end-1", "/x/..+1", "0../k/"});
  };
  Words words{"ensure", random.pick({"k=1", "k=1", "[b]", ""})};
  if (random.one_in(2)) words.insert(words.end(), {"-matching", random.pick({"^#?k=", "x"})});
  if (random.one_in(2)) words.insert(words.end(), {random.pick({"-before", "-after"}), list()});
  if (random.one_in(2)) words.insert(words.end(), {"-lines", list()});
  return words;
}

TEST(Ensure, TwiceIsOnce) {
  Random random;
  const size_t count = cases(5000);
  size_t changed = 0;
  for (size_t n = count; n > 0; --n) {
    Words words = generated_ensure(random);
    const std::string end = random.pick({"\n", "\r\n"});
    std::string input;
    for (size_t lines = random.below(9); lines > 0; --lines)
      input += random.pick({"[a]", "[b]", "k=1", "k=2", "#k=3", "x", ""}) + end;
    if (random.one_in(4)) input += "k=2";
    const std::string seen = observe(job_of(words), input);
    if (!seen.ends_with("[0]")) continue;
    const std::string once = seen.substr(0, seen.size() - 3);
    changed += once != input ? 1U : 0U;
    EXPECT_EQ(observe(job_of({"equal", words[1], "-q"}), once), "[0]") << show(words);
    words.emplace_back("-require");
    ASSERT_EQ(observe(job_of(words), once), once + "[1]") << show(words) << printable(input);
  }
  EXPECT_GT(changed, count / 3);
}

TEST(Ensure, ASecondRunDoesNotTouchTheFile) {
  EXPECT_EQ(Scratch()
                .sh("echo a > f; tstr ensure b -i f; touch -d @1 f; tstr ensure b -i f;"
                    "stat -c %Y f; cat f")
                .out,
            "1\na\nb\n");
}

TEST(Ensure, TwentyRunsAtOnceAllTakeEffect) {
  EXPECT_EQ(Scratch()
                .sh(": > f; for n in $(seq 20); do tstr ensure $n -i f & done; wait;"
                    "sort -n f | tr '\\n' ' '")
                .out,
            "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 ");
}

}  // namespace
}  // namespace tstr::testing
