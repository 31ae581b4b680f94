#include <gtest/gtest.h>
#include <sys/wait.h>

#include <csignal>
#include <thread>

#include "support/generated_input.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

Words command(Words words, const Words& more) {
  words.insert(words.begin(), "tstr");
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

TEST(InPlace, OnlyWhatMatchedChangesInEachEncodingAndLineEnd) {
  Random random;
  const Scratch scratch;
  for (const auto& [encoding, mark, letter] :
       std::vector<std::array<std::string, 3>>{{"UTF-8", "", "😀"},
                                               {"UTF-8", "\uFEFF", "é"},
                                               {"UTF-16LE", "\uFEFF", "😀"},
                                               {"UTF-16BE", "\uFEFF", "語"},
                                               {"UTF-32LE", "\uFEFF", "😀"},
                                               {"UTF-32BE", "\uFEFF", "é"},
                                               {"UTF-16LE", "", "é"},
                                               {"ISO-8859-1", "", "é"},
                                               {"KOI8-R", "", "ж"},
                                               {"SHIFT_JIS", "", "表"},
                                               {"ISO-2022-JP", "", "語"}}) {
    for (const Words& endings : std::vector<Words>{{"\n"}, {"\r\n"}, {"\r"}, {"\n", "\r\n"}}) {
      std::string before = mark;
      std::string after = mark;
      for (int line = 0; line < 20; ++line) {
        const std::string text = random.text({"a", " ", letter}, 6);
        const std::string ending = line == 19 && random.one_in(2) ? "" : random.pick(endings);
        before += cat(text, line % 3 == 0 ? "old" : "", ending);
        after += cat(text, line % 3 == 0 ? letter : "", ending);
      }
      const Words iconv{"iconv", "-f", "UTF-8", "-t", encoding};
      scratch.write("f", scratch.run(iconv, before).out);
      const Ran ran = scratch.run(command({"regsub", "old$", letter, "-i", "f"},
                                          mark.empty() ? Words{"-encoding", encoding} : Words{}));
      ASSERT_EQ(ran.status, 0) << encoding << ran.err;
      ASSERT_EQ(scratch.read("f"), scratch.run(iconv, after).out)
          << encoding << ' ' << printable(before);
    }
  }
}

void expect_patch_equals_in_place(const Words& words, const std::string& name,
                                  const std::string& content) {
  const Scratch scratch;
  scratch.write(name, content);
  const Ran diff = scratch.run(command(words, {"-no-warn", "-diff", name}));
  ASSERT_EQ(scratch.read(name), content);
  const Ran edit = scratch.run(command(words, {"-no-warn", "-inplace", name}));
  ASSERT_EQ(diff.status, edit.status) << show(words);
  if (edit.status == 2) return;
  const std::string edited = scratch.read(name);
  ASSERT_EQ(diff.out.empty(), edited == content);
  scratch.write(name, content);
  const Ran patch = scratch.run({"patch", "-p0", "--fuzz=0"}, diff.out);
  ASSERT_TRUE(scratch.read(name) == edited)
      << show(words) << quote(content) << patch.out << patch.err;
  ASSERT_EQ(patch.out.find("offset"), std::string::npos);
}

TEST(Diff, PatchMakesOfItWhatInPlaceWould) {
  Random random;
  for (size_t n = cases(200); n > 0 && !HasFailure(); --n) {
    Words words = generated_chain(random, false);
    if (random.one_in(4)) words.push_back(random.pick({"-whole", "-raw", "--eol=crlf"}));
    const std::string name = random.pick({"f", "two words", "é\"\t"});
    expect_patch_equals_in_place(
        words, name, in_order({random.pick({"", "", "\uFEFF"}), generated_lines(random, 100)}));
  }
}

TEST(Diff, LargeChangesComeInHunksThatPatchTakes) {
  std::string content;
  for (int i = 0; i < 150'000; ++i)
    content += cat(i < 10 || i > 149'000 ? "same " : "line ", i, '\n');
  for (const Words& words : std::vector<Words>{{"regsub", "line", "LINE"},
                                               {"regsub", "[05]$", "x"},
                                               {"regexp", "same"},
                                               {"regsub", "-whole", "-all", "7\\n", ""}}) {
    expect_patch_equals_in_place(words, "f", content);
  }
}

TEST(Diff, GitAppliesAChangeToEveryLineOfALargeFile) {
  for (const std::string command : {"tregsub -r '$' x .", "tsed --diff 's/$/x/' f",
                                    "TMPDIR=/nonexistent tregsub -diff '$' x f"}) {
    const Ran ran =
        Scratch().sh(cat("seq 200000 > f; ", command, " > ../diff; git apply -p0 ../diff",
                         " && seq -f %gx 200000 | cmp - f"));
    EXPECT_EQ(ran.status, 0) << command << ran.err;
  }
}

class InPlaceFaults : public ::testing::Test {
 protected:
  InPlaceFaults() {
    for (int i = 0; i < 200'000; ++i) {
      old_ += cat("old line ", i, '\n');
      new_ += cat("newer line ", i, '\n');
    }
    restore();
  }

  void restore() {
    for (const std::string& name : scratch_.names()) std::filesystem::remove(scratch_.path(name));
    for (const std::string& name : names_) scratch_.write(name, old_);
  }

  void expect_all_old_after(const Ran& ran, const std::string& cause) {
    EXPECT_EQ(ran.status, 2);
    EXPECT_NE(ran.err.find(cause), std::string::npos) << ran.err;
    EXPECT_EQ(scratch_.names(), names_);
    for (const std::string& name : names_) EXPECT_TRUE(scratch_.read(name) == old_) << name;
  }

  Scratch scratch_;
  Words names_{"a", "b", "c"};
  std::string old_;
  std::string new_;
};

TEST_F(InPlaceFaults, AFileSizeLimitLeavesTheOldContent) {
  expect_all_old_after(scratch_.sh("ulimit -f 1000; tregsub old newer -i a b c"), "file too large");
  expect_all_old_after(scratch_.sh("ulimit -f 1000; tregsub old newer a -output b"),
                       "file too large");
}

TEST_F(InPlaceFaults, RunningOutOfMemoryLeavesTheOldContent) {
  const std::string limited = "ulimit -v 200000; tstr toupper -jobs 1 -inplace ";
  if (scratch_.sh(limited + "-version").status != 0) GTEST_SKIP() << "a sanitizer needs more room";
  const std::string digits = "then regsub -only ^.*100000.* 1 then repeat ";
  expect_all_old_after(scratch_.sh(limited + digits + "900000000 a"), "out of memory");
  // Here it is GMP that runs out.
  expect_all_old_after(scratch_.sh(limited + digits + "45000000 then format %lld a"),
                       "tstr: out of memory");
}

TEST_F(InPlaceFaults, ABadRecordHalfwayLeavesTheOldContent) {
  expect_all_old_after(scratch_.sh("tstr toupper then format %d -where 100000 -inplace a b c"),
                       "a:100001: expected an integer");
}

TEST_F(InPlaceFaults, AnUnwritableDirectoryLeavesTheOldContent) {
  // For root, the directory is unwritable only without the power to override that.
  expect_all_old_after(
      scratch_.sh(R"sh(chmod a-w .; [ "$(id -u)" != 0 ] || as='setpriv --bounding-set=-dac_override'
                                      $as tregsub old newer -i a b c; status=$?; chmod u+w .; exit $status)sh"),
      "cannot create a new file in the same directory");
}

TEST_F(InPlaceFaults, ASignalAtAnyMomentLeavesEachFileOldOrNew) {
  const Words edit{"tregsub", "old", "newer", "-i", "a", "b", "c"};
  const auto start = std::chrono::steady_clock::now();
  ASSERT_EQ(scratch_.run(edit).status, 0);
  const auto duration = std::chrono::steady_clock::now() - start;
  int interrupted = 0;
  constexpr int kMoments = 20;
  for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
    for (int moment = 0; moment < kMoments; ++moment) {
      restore();
      const pid_t child = scratch_.start(edit);
      std::this_thread::sleep_for(duration * moment / kMoments);
      kill(child, signal);
      interrupted += scratch_.finish(child).status == 128 + signal ? 1 : 0;
      for (const std::string& name : names_)
        ASSERT_TRUE(scratch_.read(name) == old_ || scratch_.read(name) == new_);
      if (signal != SIGKILL) {
        ASSERT_EQ(scratch_.names(), names_);
      }
    }
  }
  EXPECT_GT(interrupted, 0);
}

TEST(Threads, ARunInPlaceStopsAtTheSameFileHoweverManyThereAre) {
  for (const std::string jobs : {"1", "8"}) {
    const Scratch scratch;
    Words words{"tstr", "format", "%03d", "-inplace", "-jobs", jobs};
    for (int i = 0; i < 40; ++i)
      scratch.write(words.emplace_back(cat(i)), i == 20 || i == 22 ? "x\n" : "7\n");
    EXPECT_EQ(scratch.run(words).err, "tstr format: 20:1: expected an integer but got \"x\"\n");
    for (int i = 0; i < 40; ++i) EXPECT_EQ(scratch.read(cat(i)) == "007\n", i < 20) << i;
  }
}

}  // namespace
}  // namespace tstr::testing
