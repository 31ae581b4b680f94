#include "tstr/array.h"

#include <gtest/gtest.h>

#include <csignal>
#include <map>
#include <set>
#include <sstream>
#include <thread>

#include "support/random.h"
#include "support/shell.h"
#include "util/message.h"
#include "value/glob.h"

namespace tstr::testing {
namespace {

using namespace std::string_literals;

Array::Elements elements_of(const Array& array, std::string_view pattern = "*") {
  Array::Elements all;
  array.for_each(pattern, [&](std::string_view name, std::string_view value) {
    all.emplace_back(name, value);
  });
  return all;
}

TEST(Array, BehavesAsASortedMapOfAnyBytes) {
  const Scratch scratch;
  const Array array(scratch.path("a"));
  std::map<std::string, std::string> model;
  Random random;
  const std::vector<std::string> bytes{"a", "b", "\0"s, "\xFF", "é", "'", "*"};
  for (size_t n = cases(100); n > 0; --n) {
    Array::Elements added(random.below(6));
    for (auto& [name, value] : added) {
      name = random.text(bytes, 3);
      model[name] = value = random.bytes(5);
    }
    array.set(added);
    const std::string pattern =
        random.text({"a", "\xFF", "\xC3", "é", "*", "*", "?", "\\*", "[ab]"}, 3);
    Glob glob(pattern);
    Array::Elements matching;
    std::copy_if(model.begin(), model.end(), std::back_inserter(matching),
                 [&](const auto& pair) { return glob.matches(pair.first); });
    ASSERT_EQ(elements_of(array, pattern), matching) << printable(pattern);
    if (random.one_in(8)) {
      array.unset(pattern);
      for (const auto& [name, value] : matching) model.erase(name);
    }
    ASSERT_EQ(array.size(), model.size());
  }
  EXPECT_EQ(scratch.names(), std::vector{"a"s});
}

TEST(Array, OneOfFormatVersion1Opens) {
  const Scratch scratch;
  std::filesystem::copy(kSourceDir / "tests/array/version-1.tarray", scratch.path("a"));
  const Array array(scratch.path("a"));
  const Array::Elements expected{
      {"", "empty name"}, {"count", "41"}, {"nul\0"s, "\xFF\n"}, {"é", ""}};
  EXPECT_EQ(elements_of(array), expected);
  EXPECT_EQ(array.next_element("s-7"), "nul\0"s);
  EXPECT_EQ(array.increment("count"), "42");
}

TEST(Array, RacingProcessesLoseNoIncrement) {
  const Scratch scratch;
  const Ran ran = scratch.sh("seq 200 | xargs -P 16 -I{} tarray incr a n");
  std::set<std::string> seen;
  std::istringstream lines(ran.out);
  for (std::string line; std::getline(lines, line);) seen.insert(line);
  EXPECT_EQ(ran.err, "");
  EXPECT_EQ(seen.size(), 200U);
  EXPECT_EQ(Array(scratch.path("a")).value("n"), "200");
  EXPECT_EQ(scratch.names(), std::vector{"a"s});
}

TEST(Array, RemovalCanRaceWithWriters) {
  const Scratch scratch;
  const Ran ran =
      scratch.sh("seq 60 | xargs -P 8 -I{} sh -c 'tarray incr a n; tarray unset a; tarray size a'");
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_EQ(scratch.names(), std::vector<std::string>());
}

TEST(Array, AKilledSetLeavesTheOldArrayOrTheNew) {
  constexpr size_t kCount = 50'000;
  std::string lines;
  for (size_t i = 0; i < kCount; ++i) lines += cat(i, '\t', std::string(100, 'v'), '\n');
  int killed = 0;
  for (int round = 0; round < 12; ++round) {
    const Scratch scratch;
    const Array array(scratch.path("a"));
    if (round % 2 == 0) array.set({{"0", "old"}});
    const size_t old_size = array.size();
    const pid_t child = scratch.start({"tarray", "set", "a", "-"}, lines);
    // The journal is there for as long as the transaction, and the file grows as it commits.
    const auto is_under_way = [&] {
      std::error_code missing;
      const uintmax_t size = std::filesystem::file_size(scratch.path("a"), missing);
      return (!missing && size > 100'000) ||
             (round < 4 && std::filesystem::exists(scratch.path("a-journal")));
    };
    while (!is_under_way()) std::this_thread::yield();
    std::this_thread::sleep_for(std::chrono::milliseconds(round / 4));
    kill(child, SIGKILL);
    killed += scratch.finish(child).status == 0 ? 0 : 1;
    const size_t size = elements_of(array).size();
    ASSERT_TRUE(size == old_size || size == kCount) << size;
    ASSERT_EQ(array.value("0") == "old", size == 1);
    array.set({{"later", "works"}});
    ASSERT_EQ(scratch.names(), std::vector{"a"s});
  }
  EXPECT_GT(killed, 0);
}

}  // namespace
}  // namespace tstr::testing
