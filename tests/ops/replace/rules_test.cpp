// A file of rules must do what the same rules do one at a time.
#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/pattern_sets.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

struct GeneratedRules {
  Words switches;
  std::vector<std::pair<std::string, std::string>> pairs;
  std::string file;
  std::string input;
};

GeneratedRules generate_rules(Random& random, size_t lines) {
  PatternSetMaker maker(random);
  const regex::Syntax syntax = maker.syntax();
  GeneratedRules rules{{"-raw"}};
  if (syntax.literal) rules.switches.emplace_back("-literal");
  if (syntax.nocase) rules.switches.emplace_back("-nocase");
  if (syntax.extent == regex::Extent::kEntire) rules.switches.emplace_back("-entire");
  if (syntax.dialect != regex::Dialect::kTcl)
    rules.switches.emplace_back(syntax.dialect == regex::Dialect::kPerl ? "-perl" : "-re2");
  for (size_t count = 1 + random.below(8); count > 0; --count) {
    const std::string pattern = maker.pattern(syntax);
    rules.pairs.emplace_back(pattern, random.pick({"", "aba", "<\\0>", "SKI \\0", "b"}));
    rules.file += cat(pattern, '\t', rules.pairs.back().second, '\n');
  }
  for (; lines > 0; --lines) rules.input += maker.line() + '\n';
  return rules;
}

Words joined(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

TEST(Rules, RegsubAppliesThemAsAChainWould) {
  Random random;
  const Scratch scratch;
  const std::vector<Words> choices{{},
                                   {"-all"},
                                   {"-all", "-words"},
                                   {"-nth", "2"},
                                   {"-max", "3"},
                                   {"-all", "-keep-case"},
                                   {"-start", "1"},
                                   {"-all", "-field", "1", "-sep", "1"}};
  for (size_t n = cases(200); n > 0 && !HasFailure(); --n) {
    // Threads start only on a large input.
    const GeneratedRules rules = generate_rules(random, n % 50 == 0 ? 25'000 : 30);
    const Words switches = joined(rules.switches, choices[random.below(choices.size())]);
    Words chain;
    for (const auto& [pattern, replacement] : rules.pairs)
      chain = joined(joined(chain, {"then", "regsub", pattern, replacement}), switches);
    chain.erase(chain.begin());
    scratch.write("rules", rules.file);
    const Job job = job_of(joined({"regsub", "-rules", scratch.path("rules")}, switches));
    EXPECT_TRUE(observe(job, rules.input) == observe(job_of(chain), rules.input)) << show(chain);
  }
}

TEST(Rules, LookupUsesTheFirstThatMatches) {
  Random random;
  const Scratch scratch;
  for (size_t n = cases(100); n > 0 && !HasFailure(); --n) {
    GeneratedRules rules = generate_rules(random, 10);
    if (std::ranges::count(rules.switches, "-literal") > 0) continue;
    std::string file;
    for (size_t number = 0; number < rules.pairs.size(); ++number)
      file += cat(rules.pairs[number].first, '\t', number, " \\0\n");
    scratch.write("rules", file);
    const Words lookup =
        joined({"lookup", "-rules", scratch.path("rules"), "-default", "none"}, rules.switches);
    std::string expected;
    for_each_line(rules.input, [&](size_t begin, size_t end) {
      const std::string line = rules.input.substr(begin, end - begin);
      std::string result = "none";
      for (size_t number = rules.pairs.size(); number-- > 0;) {
        const Words test = joined({"regexp", rules.pairs[number].first}, rules.switches);
        if (result_for(joined(test, {"-bool"}), line) == "1")
          result = cat(number, ' ', result_for(joined(test, {"-group", "0"}), line));
      }
      EXPECT_EQ(result_for(lookup, line), result) << file << printable(line);
      expected += result + '\n';
    });
    EXPECT_EQ(observe(job_of(lookup), rules.input), expected + "[0]") << file;
  }
}

}  // namespace
}  // namespace tstr::testing
