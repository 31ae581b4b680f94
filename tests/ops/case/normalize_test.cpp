#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/random.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

TEST(Normalize, LongRunsOfMarksComeOutAsInPython) {
  Random random;
  std::string text;
  for (size_t n = cases(200); n > 0; --n) {
    text += random.pick({"", "a", "é", "ệ", "ᾂ", "ｶ", "\n"});
    text += random.text(
        {"\u0301", "\u0323", "\u0302", "\u0344", "\u0345", "\u0F73", "\uFF9E", "\U0001D165"}, 300);
  }
  const Scratch scratch;
  for (const std::string form : {"NFC", "NFD", "NFKC", "NFKD"}) {
    const std::string program =
        "import sys, unicodedata as u; print(u.normalize(sys.argv[1], sys.stdin.read()), end='')";
    EXPECT_TRUE(result_for({"normalize", form}, text) ==
                scratch.run({"python3", "-c", program, form}, text).out)
        << form;
  }
}

// Nothing is timed: sorting these by insertion would take hours.
TEST(Normalize, MillionsOfMarksAreSorted) {
  constexpr size_t kPairs = 2'000'000;
  Buffer mixed;
  mixed.append_repeated("\u0301\u0323", kPairs);
  Buffer sorted;
  sorted.append_repeated("\u0323", kPairs);
  sorted.append_repeated("\u0301", kPairs);
  EXPECT_TRUE(result_for({"normalize", "nfc"}, "q" + mixed.str()) == "q" + sorted.str());
}

}  // namespace
}  // namespace tstr::testing
