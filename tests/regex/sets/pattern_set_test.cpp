// A set must give the same results as trying every pattern on every line.
#include <gtest/gtest.h>

#include <deque>

#include "regex/automata/cache_budget.h"
#include "support/chains.h"
#include "support/pattern_sets.h"

namespace tstr::testing {
namespace {

using regex::PatternSet;

void expect_same_as_every_pattern(PatternSet& set, const std::string& lines, Random& random) {
  EveryPattern every(set.list());
  std::vector<std::string_view> matching;
  std::vector<uint32_t> firsts;
  for_each_line(lines, [&](size_t begin, size_t end) {
    const std::string_view line = std::string_view(lines).substr(begin, end - begin);
    SCOPED_TRACE(printable(line));
    firsts.push_back(every.first_match({line}));
    if (firsts.back() != PatternSet::kNoPattern) matching.push_back(line);
    const regex::Subject subject{line, random.one_in(5) ? utf8::advance(line, 0, 1) : 0};
    const auto least = static_cast<uint32_t>(random.below(4));
    EXPECT_EQ(set.matches(subject), every.first_match(subject) != PatternSet::kNoPattern);
    EXPECT_EQ(set.first_match(subject, least), every.first_match(subject, least));
    EXPECT_EQ(all_matches(set, subject), every.all_matches(subject));
  });
  std::vector<std::string_view> found;
  set.find_lines(lines, found);
  EXPECT_EQ(found, matching);
  std::vector<uint32_t> classified;
  for (const PatternSet::Line& line : set.classify_lines(lines))
    classified.push_back(line.first_match);
  EXPECT_EQ(classified, firsts);
}

TEST(PatternSets, FilteringNeverChangesAResult) {
  Random random;
  PatternSetMaker maker(random);
  for (size_t n = cases(400); n > 0 && !HasFailure(); --n) {
    regex::PatternList list(maker.syntax());
    // With no budget left, the automata give up or start again early.
    if (random.one_in(4)) list.syntax.cache_budget->taken = regex::CacheBudget::kTotal;
    // A few keys and many keys are scanned for in different ways.
    Words texts(1 + random.below(random.one_in(5) ? 60 : 6));
    for (std::string& text : texts) list.add(text = maker.pattern(list.syntax));
    SCOPED_TRACE(cat(show(texts), "dialect ", static_cast<int>(list.syntax.dialect),
                     list.syntax.literal ? " literal" : "", list.syntax.nocase ? " nocase" : "",
                     " extent ", static_cast<int>(list.syntax.extent)));
    std::string lines;
    // A large block is scanned in several windows, and makes each pattern try its line filters.
    for (size_t count = random.one_in(100) ? 1500 : 20; count > 0; --count)
      lines += maker.line() + '\n';
    PatternSet set(std::move(list));
    expect_same_as_every_pattern(set, lines, random);
  }
}

TEST(PatternSets, PatternsThatOftenOverlapKeepTheirMatches) {
  Random random;
  for (size_t n = cases(150); n > 0 && !HasFailure(); --n) {
    regex::PatternList list({.dialect = static_cast<regex::Dialect>(random.below(3)),
                             .multiline = true,
                             .any_line_end = true});
    if (random.one_in(2)) list.syntax.cache_budget->taken = regex::CacheBudget::kTotal;
    Words texts(2 + random.below(3));
    for (std::string& text : texts)
      list.add(text = random.pick({"ab", "a[ab]", "b.{1,5}", "b[ab]*c|ba", "(b)(a|é)+", "b?",
                                   "\\sa", "b\\s*$", "b[ab]*a[ab]{9}c|b."}));
    const std::string text = random.text({"ab", "ab", "ab", "a", "b", "é", "c", "\r\n"}, 200);
    PatternSet set(std::move(list));
    EXPECT_EQ(all_matches(set, {text}), EveryPattern(set.list()).all_matches({text}))
        << show(texts) << printable(text);
  }
}

// Nothing is timed, because a quadratic search would simply never end.
TEST(PatternSets, FindingAllMatchesIsLinear) {
  std::string line;
  while (line.size() < 300'000) line += "abc";
  for (const regex::Dialect dialect :
       {regex::Dialect::kTcl, regex::Dialect::kPerl, regex::Dialect::kRe2}) {
    regex::PatternList list({.dialect = dialect});
    for (const char* const text : {"ab", "b.*", "bc.*z|bc"}) list.add(text);
    size_t count = 0;
    PatternSet(std::move(list)).for_each({line}, [&](auto& /*match*/) { return ++count > 0; });
    EXPECT_EQ(count, line.size() / 3);
  }
}

TEST(PatternSets, TheFilterRulesOutPatternsInEveryDialect) {
  for (const regex::Dialect dialect :
       {regex::Dialect::kTcl, regex::Dialect::kPerl, regex::Dialect::kRe2}) {
    std::vector<regex::Pattern> patterns;
    for (const char* const text :
         {R"((?i)[\w.-]{0,50}?secret=\w+)", R"(\d+)", "cat.*(dog|bird)", "Σοφός", "a{3}b"})
      patterns.push_back(regex::parse(text, {.dialect = dialect}).pattern);
    std::vector<const regex::Pattern*> pointers;
    pointers.reserve(patterns.size());
    for (const regex::Pattern& pattern : patterns) pointers.push_back(&pattern);
    regex::CandidateFilter filter(pointers);
    const auto candidates = [&](std::string_view text) {
      const regex::CandidateFilter::Indices found = filter.candidates(text);
      return std::vector(found.begin(), found.end());
    };
    EXPECT_EQ(candidates("cat secret aab"), std::vector<uint32_t>({1}));
    EXPECT_EQ(candidates("ſECRET= bird cat"), std::vector<uint32_t>({0, 1, 2}));
    EXPECT_EQ(candidates("ΣΟΦΌΣ aaab"), std::vector<uint32_t>({1, 3, 4}));
  }
}

TEST(PatternSets, AnAlternationOfWordsMatchesAsItDoesInAGroup) {
  Random random;
  PatternSetMaker maker(random);
  for (size_t n = cases(20); n > 0; --n) {
    std::string words = "a";
    for (int count = 0; count < 250; ++count)
      words += "|" + (random.one_in(30) ? maker.pattern({.literal = true}) : cat("other", count));
    ASSERT_TRUE(regex::words_of_alternation(words, {}));
    std::string lines;
    for (int count = 0; count < 50; ++count) lines += maker.line() + '\n';
    Words command{"regexp", words, random.pick({"-o", "-v", "-inline"}),
                  random.pick({"-w", "-x", "-nocase", "-no-warn"})};
    const std::string seen = observe(job_of(command), lines);
    command[1] = "(?:" + words + ")";
    EXPECT_EQ(seen, observe(job_of(command), lines)) << show(command);
  }
}

TEST(PatternSets, AnAutomatonGetsMoreMemoryOnlyWhileTheBudgetLasts) {
  const auto budget = std::make_shared<regex::CacheBudget>();
  constexpr size_t kMegabyte = size_t{1} << 20;
  std::deque<regex::CacheAllowance> allowances;
  while (allowances.emplace_back(budget).covers(kMegabyte)) {
  }
  EXPECT_LE(budget->taken, regex::CacheBudget::kTotal);
  EXPECT_TRUE(allowances.back().covers(regex::CacheAllowance::kFree));
  allowances.pop_front();
  EXPECT_TRUE(allowances.back().covers(kMegabyte));
}

}  // namespace
}  // namespace tstr::testing
