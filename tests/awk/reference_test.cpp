// Runs programs through gawk and tawk, and compares the output, the status and the files.
#include <gtest/gtest.h>

#include "support/awk_programs.h"
#include "support/awk_runs.h"
#include "util/shell_word.h"

namespace tstr::testing {
namespace {

const std::string kAwkInput = "a 1 x\nb 20 y\n  c\t3.5  é \na -4\n";

/// Returns gawk's status.
int expect_same_as_gawk(std::string_view locale, const std::string& command,
                        const std::string& input) {
  const AwkEffect theirs = awk_effect_of("gawk", locale, command, input);
  const AwkEffect ours = awk_effect_of("tawk", locale, command, input);
  EXPECT_TRUE(have_same_result(theirs, ours))
      << "LC_ALL=" << locale << ' ' << command << "\n  f: " << printable(input);
  return theirs.status;
}

class AwkTable : public ::testing::TestWithParam<std::string> {};

TEST_P(AwkTable, AgreesWithGawk) {
  const std::vector<std::string> lines = awk_table(GetParam());
  for (const std::string& line : lines) {
    const std::string command = awk_command_for(line);
    for (const std::string_view locale : {"C", "C.UTF-8"}) {
      // A typing mistake in a table must not pass as agreement.
      EXPECT_EQ(expect_same_as_gawk(locale, command, kAwkInput) == 1, GetParam() == "invalid")
          << line;
    }
  }
  EXPECT_GT(lines.size(), 20U);
}

INSTANTIATE_TEST_SUITE_P(Awk, AwkTable,
                         ::testing::Values("expressions", "statements", "patterns", "records",
                                           "streams", "invalid"),
                         [](const auto& info) { return info.param; });

TEST(Awk, GeneratedProgramsAgreeWithGawk) {
  Random random;
  const size_t count = cases(400);
  size_t successes = 0;
  for (size_t n = 0; n < count; ++n) {
    AwkProgramMaker maker(random);
    const std::string command = cat("awk ", posix_word(maker.program()), " f g");
    const std::string input = maker.input();
    if (expect_same_as_gawk(n % 2 == 0 ? "C" : "C.UTF-8", command, input) == 0) ++successes;
  }
  EXPECT_GT(successes, count * 3 / 4);
}

}  // namespace
}  // namespace tstr::testing
