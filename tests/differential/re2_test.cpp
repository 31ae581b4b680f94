// Generated patterns under -re2: against RE2 on the text as written, and every engine against the
// others.
#include <gtest/gtest.h>
#include <re2/re2.h>

#include "regex/regex.h"
#include "support/chains.h"
#include "support/matches.h"
#include "support/patterns.h"
#include "support/re2_patterns.h"

namespace tstr::testing {
namespace {

constexpr regex::Engines kSimulatorAlone{false, false, false, false, false};

/// What Go's FindAll would find, with RE2 doing each search.
std::string matches_by_re2(const RE2& compiled, std::string_view text) {
  std::vector<re2::StringPiece> groups(1 + static_cast<size_t>(compiled.NumberOfCapturingGroups()));
  const auto offset = [&](const char* at) { return static_cast<size_t>(at - text.data()); };
  std::string found;
  for (size_t from = 0, last_end = SIZE_MAX;
       from <= text.size() && compiled.Match(text, from, text.size(), RE2::UNANCHORED,
                                             groups.data(), static_cast<int>(groups.size()));) {
    const size_t end = offset(groups[0].end());
    from = groups[0].empty() ? end + 1 : end;
    if (!utf8::is_boundary(text, end) || std::exchange(last_end, end) == end) continue;
    for (const re2::StringPiece group : groups)
      found += group.data() ? cat(offset(group.begin()), '-', offset(group.end()), ' ') : "none ";
    found += '\n';
  }
  return found;
}

TEST(Re2, APatternMeansWhatRe2SaysItDoes) {
  Random random;
  Re2PatternMaker maker(random, true);
  size_t valid = 0;
  const size_t count = cases(3000);
  for (size_t n = 0; n < count && !HasFailure(); ++n) {
    const std::string text = random.one_in(2) ? maker.pattern() : maker.odd_spelling();
    const RE2 compiled(text, RE2::Quiet);
    if (!compiled.ok()) {
      EXPECT_THROW(regex::parse(text, {.dialect = regex::Dialect::kRe2}), Error) << text;
      continue;
    }
    ++valid;
    regex::Regex regex(text, {.dialect = regex::Dialect::kRe2});
    ASSERT_TRUE(regex.searcher().uses_re2());
    for (int i = 0; i < 4; ++i) {
      const std::string subject = maker.subject();
      EXPECT_EQ(all_matches(regex.searcher(), {subject}), matches_by_re2(compiled, subject))
          << show({text, subject});
    }
  }
  EXPECT_GT(valid, count / 2);
}

TEST(Re2, EveryEngineAgreesWithTheSimulator) {
  Random random;
  Re2PatternMaker maker(random, false);
  for (size_t n = cases(3000); n > 0 && !HasFailure(); --n) {
    const std::string text =
        random.one_in(3) ? PatternMaker(random, false).kindred_branches() : maker.pattern();
    const regex::Syntax syntax{.nocase = random.one_in(8),
                               .line_stop = random.one_in(8),
                               .dialect = regex::Dialect::kRe2,
                               .multiline = random.one_in(8),
                               .extent = random_extent(random)};
    regex::Regex regex(text, syntax);
    // RE2 simplifies a repeat of something that can be empty, which changes what its groups hold.
    if (regex::has_empty_rounds(regex.pattern().root)) continue;
    regex::Searcher simulator(regex.pattern(), kSimulatorAlone);
    regex::Searcher own(regex.pattern(), {.re2 = false});
    std::string lines;
    for (int i = 0; i < 4; ++i) {
      const std::string subject = in_order(
          {maker.subject(), random.pick({"", "", "\xED\xA0\x80", "\xC3", "\xE0\x80\x80-"})});
      const std::string expected = all_matches(simulator, {subject});
      EXPECT_EQ(all_matches(regex.searcher(), {subject}), expected) << show({text, subject});
      EXPECT_EQ(all_matches(own, {subject}), expected) << show({text, subject});
      EXPECT_EQ(regex.matches(subject), !expected.empty()) << show({text, subject});
      lines += subject + '\n';
    }
    regex::LineSearcher in_block(regex.pattern(), random.below(regex::LineSearcher::kWays.size()));
    EXPECT_EQ(all_in_lines(in_block, lines), all_line_by_line(simulator, lines))
        << show({text, lines});
    if (!random.one_in(20)) continue;
    // TaggedDfa takes over from RE2 in a long subject.
    while (lines.size() < 4000) lines += maker.subject();
    EXPECT_TRUE(all_matches(regex.searcher(), {lines}) == all_matches(simulator, {lines})) << text;
  }
}

TEST(Re2, ALongRunStopsAtItsLimit) {
  for (const char* const text : {"^a{1,70}$", "(a{0,70}?)(a{2,90})b?", "(?:a{3,70}b?){2}"}) {
    regex::Regex regex(text, {.dialect = regex::Dialect::kRe2});
    for (size_t size = 0; size < 200; ++size) {
      const std::string subject(size, 'a');
      ASSERT_EQ(all_matches(regex.searcher(), {subject}), matches_by_re2(RE2(text), subject))
          << text << " on " << size;
    }
  }
}

// Nothing is timed, because a quadratic search would simply never end.
TEST(Re2, FindingAllMatchesIsLinear) {
  const std::string line(400'000, 'a');
  EXPECT_EQ(result_for({"regsub", "-re2", "-all", "-count", "a.*b|a", ""}, line), "400000");
  EXPECT_EQ(result_for({"regsub", "-re2", "-all", "-count", "(a*)*b", ""}, line), "0");
  // This pattern has too many states for a DFA.
  Random random;
  std::string mixed;
  while (mixed.size() < 60'000) mixed += random.one_in(2) ? 'a' : 'b';
  EXPECT_EQ(result_for({"regsub", "-re2", "-all", "-count", "[ab]*a[ab]{20}c|a", ""}, mixed),
            cat(std::ranges::count(mixed, 'a')));
}

TEST(Re2, WholeWordsAreFoundWhenTheDfaGivesUp) {
  Random random;
  std::string line;
  while (line.size() < 100'000) line += random.one_in(2) ? 'a' : 'b';
  line += "a" + std::string(20, 'b');
  EXPECT_EQ(result_for({"regsub", "-re2", "-w", "(a|b)*a(b|a){20}", "$2"}, line + " c"), "b c");
}

}  // namespace
}  // namespace tstr::testing
