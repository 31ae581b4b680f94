// Every faster engine against the exact one, and the exact one's parts against each other.
#include <gtest/gtest.h>

#include "regex/engines/exact.h"
#include "regex/regex.h"
#include "support/matches.h"
#include "support/patterns.h"

namespace tstr::regex {
namespace {

using testing::all_in_lines;
using testing::all_line_by_line;
using testing::all_matches;
using testing::cases;
using testing::in_order;
using testing::PatternMaker;
using testing::Random;

constexpr Engines kExactAlone{false, false, false, false};

std::string subject_with_invalid_bytes(Random& random, PatternMaker& maker) {
  const bool is_long = random.one_in(10);
  if (random.one_in(3))
    return random.text({"a", "a", "b", "c", " ", "\n", "1", "A"}, is_long ? 150 : 10);
  // The Kelvin sign and the long s are other cases of k and s to some engines.
  if (random.one_in(3))
    return random.text({"a", "A", "b", "B", "k", "K", "\u212A", "ſ", "É", "1"}, 10);
  std::string subject = maker.subject(is_long ? 60 : 8);
  if (random.one_in(3)) subject += random.pick({"\xC3", "\xA9", "\xFF", "\xE8\xAA", "😀"});
  return subject + maker.subject(3);
}

void compare_on_generated(
    const std::function<void(const Pattern&, const std::vector<std::string>&)>& compare) {
  Random random;
  PatternMaker maker(random, false);
  for (size_t n = cases(3000); n > 0 && !::testing::Test::HasFailure(); --n) {
    const std::string text = random.one_in(3) ? maker.kindred_branches() : maker.pattern();
    SCOPED_TRACE(text);
    const Pattern pattern = parse(text, {.extent = testing::random_extent(random)}).pattern;
    std::vector<std::string> subjects(4);
    for (std::string& subject : subjects) {
      subject = subject_with_invalid_bytes(random, maker);
      if (pattern.root.contents.backref) subject.resize(std::min<size_t>(subject.size(), 10));
    }
    compare(pattern, subjects);
  }
}

void expect_same_as_exact(const Engines& engines) {
  compare_on_generated([&](const Pattern& pattern, const std::vector<std::string>& subjects) {
    Searcher exact(pattern, kExactAlone);
    Searcher fast(pattern, engines);
    for (const std::string& text : subjects) {
      for (const size_t origin : {size_t{0}, utf8::advance(text, 0, 1)}) {
        ASSERT_EQ(all_matches(fast, {text, origin}), all_matches(exact, {text, origin}))
            << printable(text);
      }
    }
  });
}

TEST(Engines, DirectMatcherIsExact) { expect_same_as_exact({false, true, false, false}); }
TEST(Engines, PrefilterLosesNoMatch) { expect_same_as_exact({false, false, true, false}); }
TEST(Engines, TaggedDfaIsExact) { expect_same_as_exact({false, false, false, true}); }
TEST(Engines, TaggedDfaIsExactAtGivenStarts) { expect_same_as_exact({false, false, true, true}); }
TEST(Engines, AllTogetherAreExact) { expect_same_as_exact({}); }

TEST(Engines, ThePatternForExistenceMatchesTheSameSubjects) {
  compare_on_generated([](const Pattern& pattern, const std::vector<std::string>& subjects) {
    Searcher exact(pattern, kExactAlone);
    Searcher tester(pattern.for_existence());
    for (const std::string& text : subjects)
      ASSERT_EQ(tester.has_match({text}), exact.has_match({text})) << printable(text);
  });
}

TEST(Engines, TaggedDfaSetsTheGroupsOfOrdinaryPatternsAlone) {
  const auto sets_groups = [](const char* text) {
    return TaggedDfa(parse(text, {}).pattern).sets_groups();
  };
  for (const char* const text :
       {R"((\w+)=("[^"]*"|\S+))", R"((WARN|WARNING) ?((?:\[[^]]*\] )*)(.*))", R"((\w+\.)+(\w+))",
        "(.*.*):.*"})
    EXPECT_TRUE(sets_groups(text)) << text;
  for (const char* const text : {"(a+)+", "(a*)?b", "(?:(a)|b)*", "((a)|ab)(b?)"})
    EXPECT_FALSE(sets_groups(text)) << text;
}

// Fuel and dead ends come into play only on a long subject.
TEST(Engines, ThePlannerIsExactOnLongSubjects) {
  Random random;
  compare_on_generated([&](const Pattern& pattern, const std::vector<std::string>& subjects) {
    if (pattern.root.contents.backref || !random.one_in(4)) return;
    const size_t size = 4000 + random.below(8000);
    const size_t widest_gap = std::array<size_t, 3>{1, 30, 900}[random.below(3)];
    const std::string filler = random.pick({"-", "\n", "0", "a"});
    std::string text;
    while (text.size() < size)
      text += in_order({random.text({filler}, widest_gap), random.pick(subjects), filler});
    text.resize(utf8::character_start(text, size - 1));
    text.resize(size, '\n');
    for (const Pattern& form : {pattern, pattern.confined_to_lines()}) {
      Searcher exact(form, kExactAlone);
      Searcher planned(form);
      ASSERT_TRUE(all_matches(planned, {text}) == all_matches(exact, {text})) << printable(text);
    }
  });
}

TEST(Engines, ClassRunsAreExact) {
  Random random;
  for (const char* const text : {"[0-9]+", "(\\w+)", "((\\S+))", "[^a]+", "a+", ".+", "[aé]+", "1",
                                 "(é)", ".", "\\w{2,}", "[^b]{3}", "[1é]{2,64}"}) {
    const Pattern pattern = parse(text, {}).pattern;
    ASSERT_NE(ClassRuns::compile(pattern), nullptr) << text;
    Searcher exact(pattern, kExactAlone);
    Searcher runs(pattern, {true, false, false, false});
    for (size_t n = cases(100); n > 0; --n) {
      const std::string wide = random.pick({"b", "é", "\xFF"});
      const std::string subject =
          random.text({"a", "1", " ", wide, std::string(63, '1'), std::string(70, 'a')}, 300);
      ASSERT_EQ(all_matches(runs, {subject}), all_matches(exact, {subject}))
          << text << " on " << printable(subject);
    }
  }
}

TEST(Engines, ABlockOfLinesMatchesAsEachLineDoes) {
  compare_on_generated([](const Pattern& pattern, const std::vector<std::string>& subjects) {
    Searcher exact(pattern, kExactAlone);
    Searcher confined(pattern.confined_to_lines());
    const std::string lines = cat(subjects[0], '\n', subjects[1], '\n', subjects[2], '\n');
    std::string expected;
    for (size_t at = 0; at < lines.size(); at = lines.find('\n', at) + 1) {
      expected +=
          all_matches(exact, {std::string_view(lines).substr(at, lines.find('\n', at) - at)}, at);
    }
    ASSERT_EQ(all_matches(confined, {lines}), expected) << printable(lines);
  });
}

TEST(Engines, EveryWayThroughABlockIsExact) {
  Random random;
  compare_on_generated([&](const Pattern& pattern, const std::vector<std::string>& subjects) {
    const size_t way = random.below(LineSearcher::kWays.size());
    LineSearcher searcher(pattern, way);
    Searcher exact(pattern, kExactAlone);
    // The clue is chosen on the first block, and the DFA grows wide after one that is not ASCII.
    for (int block = 0; block < 3; ++block) {
      std::string lines;
      for (size_t count = 1 + random.below(30); count > 0; --count)
        lines +=
            (random.one_in(3) ? random.pick(subjects) : random.text({"--", "-", "b", "ж"}, 5)) +
            '\n';
      ASSERT_EQ(all_in_lines(searcher, lines), all_line_by_line(exact, lines))
          << way << ": " << printable(lines);
    }
  });
}

TEST(Engines, ARepeatBeforeAConstraintIsNotAtTheEdge) {
  const Pattern pattern = parse(R"(a.*(?:\M){2,})", {}).pattern;
  LineSearcher searcher(pattern, 1);
  EXPECT_EQ(all_in_lines(searcher, "ab\n"), "0+2 0-2 \n");
}

TEST(Engines, ARaceLosesNoLineWhenAutomataGiveUp) {
  Random random;
  std::string lines;
  while (lines.size() < 1'500'000)
    lines += in_order({random.text({"a", "b", "a", "b", "é"}, 200), random.pick({"\n", "c\n"})});
  for (const char* const text : {"a[abé]{18}c", "(a|b)(é+b)+c", "(?=a).{5}c"}) {
    const Pattern pattern = parse(text, {}).pattern;
    LineSearcher searcher(pattern);
    Searcher exact(pattern, kExactAlone);
    for (std::string_view rest = lines; !rest.empty();) {
      const std::string_view block =
          rest.substr(0, rest.find('\n', std::min<size_t>(rest.size() - 1, 60'000)) + 1);
      ASSERT_TRUE(all_in_lines(searcher, block) == all_line_by_line(exact, block)) << text;
      rest.remove_prefix(block.size());
    }
  }
}

TEST(FilterPicker, KeepsToAWayThatCanWork) {
  const std::string block = std::string(100'000, '\n');
  FilterPicker picker(3);
  std::array<size_t, 3> calls{};
  size_t done = 0;
  for (int i = 0; i < 20; ++i) {
    picker.run(block, [&](size_t way, std::string_view lines) -> std::optional<Clock::duration> {
      if (++calls[way]; way == 1) return std::nullopt;
      done += lines.size();
      // What it claims for setting up stands in for a time that can be relied on.
      return std::chrono::milliseconds(way == 0 ? -1000 : -1) * static_cast<int>(lines.size());
    });
  }
  EXPECT_EQ(done, 20 * block.size());
  EXPECT_EQ(calls[1], 1U);
  EXPECT_GT(calls[2], 3 * calls[0]);
}

TEST(Engines, DeadEndsLoseNoMatch) {
  Random random;
  compare_on_generated([&](const Pattern& pattern, const std::vector<std::string>& subjects) {
    if (pattern.root.contents.backref) return;
    std::string text;
    while (text.size() < 400)
      text += in_order({random.pick(subjects), random.text({"a", "é"}, 40)});
    FragmentMatcher all_along(pattern);
    FragmentMatcher afresh(pattern);
    all_along.bind({text});
    // Dead ends are kept only once the subject has been read several times.
    while (all_along.work() < 5 * text.size() + 2000) all_along.match_at(0);
    for (size_t from = 0; from <= text.size();) {
      afresh.bind({text});
      const Span match = afresh.search(from);
      ASSERT_EQ(all_along.search(from), match) << printable(text);
      from = match.size() > 0 || !match.found() ? match.end : afresh.subject().after(match.end);
    }
  });
}

TEST(Engines, DeadEndsLoseNoRoundOfAGroup) {
  Random random;
  const Pattern pattern = parse("(a|é|[aé][^c]*b|c)*", {}).pattern;
  for (size_t n = cases(200); n > 0; --n) {
    const std::string last = in_order({random.pick({"a", "é"}), random.text({"a", "é"}, 200), "b"});
    const std::string text = cat(std::string(300, 'a'), random.text({"a", "é"}, 99), 'c', last);
    Searcher exact(pattern, kExactAlone);
    exact.bind({text});
    ASSERT_TRUE(exact.find(0).found());
    ASSERT_EQ(exact.group(1).in(text), last);
  }
}

TEST(Engines, TheDissectorAgreesWithBacktracking) {
  compare_on_generated([](const Pattern& pattern, const std::vector<std::string>& subjects) {
    if (pattern.root.contents.backref) return;
    ExactEngine exact(pattern);
    FragmentMatcher fragments(pattern);
    Backtracker backtracker(pattern, fragments);
    const std::string_view text = std::string_view(subjects[0]).substr(0, 10);
    exact.bind({text});
    fragments.bind({text});
    std::vector<Span> dissected(pattern.groups + 1);
    std::vector<Span> backtracked(pattern.groups + 1);
    if (!exact.search(0, dissected)) return;
    exact.dissect(dissected);
    ASSERT_TRUE(backtracker.match(dissected[0], backtracked));
    ASSERT_TRUE(dissected == backtracked) << printable(text);
  });
}

}  // namespace
}  // namespace tstr::regex
