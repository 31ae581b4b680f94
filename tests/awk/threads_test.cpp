// Runs programs on an input of many chunks with one thread, with several, and with gawk.
#include <gtest/gtest.h>

#include "support/awk_runs.h"
#include "support/parallel_awk_programs.h"

namespace tstr::testing {
namespace {

/// Returns whether tawk says that the program can use several threads.
bool expect_threads_change_nothing(const std::string& command, size_t case_number) {
  static const std::string input = input_of_many_chunks();
  const std::string_view locale = case_number % 2 == 0 ? "C" : "C.UTF-8";
  const AwkEffect alone = awk_effect_of("tawk --jobs=1", locale, command, input);
  const AwkEffect together =
      awk_effect_of(cat("tawk --jobs=", 2 + case_number % 3 * 3), locale, command, input);
  EXPECT_TRUE(have_same_result(alone, together)) << command;
  EXPECT_EQ(alone.messages, together.messages) << command;
  EXPECT_TRUE(have_same_result(awk_effect_of("gawk", locale, command, input), alone)) << command;
  EXPECT_NE(alone.status, 1) << command;
  return awk_effect_of("tawk --explain-jobs >&2", locale, command, "")
      .messages.starts_with("The program can");
}

TEST(Threads, AwkProgramsThatCanUseThemAgree) {
  size_t number = 0;
  for (const std::string& line : awk_table("several_threads"))
    EXPECT_TRUE(expect_threads_change_nothing(awk_command_for(line), number++)) << line;
  EXPECT_GT(number, 20U);
}

TEST(Awk, ProgramsThatNeedOneThreadAgree) {
  size_t number = 0;
  for (const std::string& line : awk_table("one_thread"))
    EXPECT_FALSE(expect_threads_change_nothing(awk_command_for(line), number++)) << line;
  EXPECT_GT(number, 10U);
}

TEST(Awk, StartsThreadsOnlyForALargeInputAndASuitableProgram) {
  const Scratch scratch;
  if (scratch.sh("strace -o /dev/null true").status != 0) GTEST_SKIP() << "threads cannot be seen";
  scratch.write("f", input_of_many_chunks());
  EXPECT_EQ(scratch
                .sh(R"(export ASAN_OPTIONS=detect_leaks=0; head f > small
      count() { strace -o trace tawk "$@" > /dev/null; grep -c -m 1 ^clone trace; }
      count --jobs=2 '{n[$1]++}' f; count --jobs=1 1 f; count --jobs=2 1 small; count --jobs=2 '{getline}' f)")
                .out,
            "1\n0\n0\n0\n");
}

TEST(Threads, GeneratedAwkProgramsAgree) {
  Random random;
  const size_t count = cases(60);
  size_t parallel = 0;
  for (size_t n = 0; n < count; ++n) {
    const std::string program = ParallelAwkProgramMaker(random).program();
    if (expect_threads_change_nothing(cat("awk ", posix_word(program), " f g"), n)) ++parallel;
  }
  EXPECT_GT(parallel, count / 5);
}

}  // namespace
}  // namespace tstr::testing
