// Runs programs through gawk and tawk, and compares the output, the status and the files.
#include <gtest/gtest.h>

#include <sstream>

#include "support/awk_programs.h"
#include "support/shell.h"
#include "util/message.h"
#include "util/shell_word.h"

namespace tstr::testing {
namespace {

const std::string kAwkInput = "a 1 x\nb 20 y\n  c\t3.5  é \na -4\n";

struct AwkEffect {
  int status;
  std::string rest;
};

/// In `command`, awk stands for `program`. The files f and g are there to be read.
AwkEffect awk_effect_of(std::string_view program, std::string_view locale,
                        const std::string& command, const std::string& input) {
  const Scratch scratch;
  scratch.write("f", input);
  scratch.write("g", "b x\nd y\n");
  const Ran ran = scratch.sh(cat("ulimit -f 20000; export LC_ALL=", locale, "; awk() { ", program,
                                 " \"$@\"; }; ", command));
  AwkEffect effect{ran.status, ran.out};
  for (const std::string& name : scratch.names()) {
    if (is_regular_file(scratch.path(name))) effect.rest += cat('<', name, '>', scratch.read(name));
  }
  return effect;
}

/// Returns gawk's status.
int expect_same_as_gawk(std::string_view locale, const std::string& command,
                        const std::string& input) {
  const AwkEffect theirs = awk_effect_of("gawk", locale, command, input);
  const AwkEffect ours = awk_effect_of("tawk", locale, command, input);
  if (ours.status != theirs.status || ours.rest != theirs.rest) {
    constexpr size_t kContext = 150;
    const auto same = static_cast<size_t>(
        std::mismatch(ours.rest.begin(), ours.rest.end(), theirs.rest.begin(), theirs.rest.end())
            .first -
        ours.rest.begin());
    const auto show = [&](const AwkEffect& effect) {
      return cat('[', effect.status, "] ",
                 printable(effect.rest.substr(same - std::min(same, kContext), 2 * kContext)));
    };
    ADD_FAILURE() << "LC_ALL=" << locale << ' ' << command << "\n  f: " << printable(input)
                  << "\n  gawk: " << show(theirs) << "\n  tawk: " << show(ours);
  }
  return theirs.status;
}

class AwkTable : public ::testing::TestWithParam<std::string> {};

/// Each line of a table is a program to run on the file f, or a shell command after "$ ".
TEST_P(AwkTable, AgreesWithGawk) {
  std::istringstream lines(read_file(kSourceDir / "tests/awk/programs" / (GetParam() + ".txt")));
  size_t count = 0;
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line.starts_with('#')) continue;
    const std::string command =
        line.starts_with("$ ") ? line.substr(2) : cat("awk ", posix_word(line), " f");
    ++count;
    for (const std::string_view locale : {"C", "C.UTF-8"}) {
      // A typing mistake in a table must not pass as agreement.
      EXPECT_EQ(expect_same_as_gawk(locale, command, kAwkInput) == 1, GetParam() == "invalid")
          << line;
    }
  }
  EXPECT_GT(count, 20U);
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
