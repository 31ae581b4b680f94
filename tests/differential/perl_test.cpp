// Generated patterns under -perl: against perl, and every engine against PCRE2.
#include <gtest/gtest.h>

#include <sstream>

#include "regex/regex.h"
#include "support/chains.h"
#include "support/matches.h"
#include "support/patterns.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

class PerlPatternMaker {
 public:
  /// With `tame`, it avoids what perl and PCRE2 differ on: what a group holds after a later round,
  /// or a failed try, has passed it by.
  PerlPatternMaker(Random& random, bool tame) : random_(random), tame_(tame) {}

  std::string pattern() {
    groups_ = 0;
    is_regular_ = !random_.one_in(3);
    return in_order(
        {random_.pick({"", "", "", "", "(?i)", "(?m)", "(?s)", "(?x) "}), choice(0, true)});
  }
  size_t groups() const { return groups_; }

  std::string subject() {
    return random_.text({"a", "a", "a", "b", "b", "c", "é", "É", "A", " ", "1", "語", "-", "_", "K",
                         "\u212A", "٣", "\u00A0", random_.pick({"\n", "b"})},
                        10);
  }

 private:
  std::string choice(int depth, bool captures) {
    std::string text;
    do {
      if (!text.empty()) text += '|';
      for (size_t count = 1 + random_.below(3); count > 0; --count) text += piece(depth, captures);
    } while (random_.one_in(4));
    return text;
  }

  std::string piece(int depth, bool captures) {
    if (random_.one_in(8)) return random_.pick({"^", "$", "\\b", "\\B", "\\A", "\\z", "\\Z"});
    if (!is_regular_ && random_.one_in(6)) {
      if (random_.one_in(4) && depth == 0)
        return groups_ > 0 && !tame_ ? "\\1" : tame_ ? "(?<!^)" : "\\K";
      return in_order({random_.pick({"(?=", "(?!", "(?<=", "(?<!", "(?>"}), character(), ")"});
    }
    const std::string repeat = quantifier();
    if (depth == 3 || !random_.one_in(3)) return character() + repeat;
    const bool is_captured = captures && !random_.one_in(3) && (!tame_ || repeat.empty());
    groups_ += is_captured ? 1 : 0;
    const std::string opening = is_captured ? "(" : random_.pick({"(?:", "(?:", "(?i:", "(?-i:"});
    return opening + choice(depth + 1, captures && (!tame_ || repeat.empty())) + ")" + repeat;
  }

  std::string character() {
    return random_.pick({"a",
                         "a",
                         "a",
                         "b",
                         "b",
                         "c",
                         "é",
                         "k",
                         ".",
                         ".",
                         "[ab]",
                         "[^a]",
                         "\\w",
                         "\\W",
                         "\\s",
                         "\\S",
                         "\\d",
                         "\\ ",
                         "[a-é]",
                         "[^\\W\\d]",
                         "[]\\-a]",
                         "\\p{L}",
                         "\\PL",
                         "\\h",
                         "\\x{e9}",
                         "\\x41",
                         "\\n",
                         "[[:alpha:]]",
                         "語",
                         is_regular_ ? "_" : "\\p{Han}",
                         tame_ ? "-" : "\\Q.\\E"});
  }

  std::string quantifier() {
    if (!random_.one_in(2)) return "";
    return in_order({random_.pick({"*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"}),
                     random_.pick({"", "", "", "?", is_regular_ ? "" : "+"})});
  }

  Random& random_;
  bool tame_;
  bool is_regular_ = false;
  size_t groups_ = 0;
};

TEST(Perl, SubstitutionsAgree) {
  Random random;
  PerlPatternMaker maker(random, true);
  std::string questions;
  std::vector<std::pair<std::string, std::string>> ours;
  for (size_t n = cases(3000); n > 0; --n) {
    const std::string pattern = maker.pattern();
    // Perl's rule for a round that reads nothing is not PCRE2's.
    if (regex::has_empty_rounds(
            regex::parse(pattern, {.dialect = regex::Dialect::kPerl}).pattern.root))
      continue;
    std::string subspec = random.pick({"<$&", "<\\U$&\\E", "<\\u\\L${0}\\E", "\\x{263A}\\t\\$&"});
    for (size_t group = 1; group <= maker.groups(); ++group) subspec += cat("|${", group, '}');
    const std::string subject = maker.subject();
    questions += cat(pattern, '\0', subspec, '\0', subject, '\0');
    ours.emplace_back(show({pattern, subspec, subject}),
                      result_for({"regsub", "-P", "-all", "--", pattern, subspec}, subject));
  }
  const Ran ran = Scratch().run({"perl", "-CS", "-0", "-e", R"(
      no warnings;
      while (defined($exp = <STDIN>)) {
        chomp($exp, $subspec = <STDIN>, $subject = <STDIN>);
        $subspec =~ s/\$\{0\}/\$&/;
        eval "\$subject =~ s/\$exp/$subspec/gu; 1" or die $@;
        print $subject, "\0";
      })"},
                                questions);
  ASSERT_EQ(ran.err, "");
  std::istringstream answers(ran.out);
  for (const auto& [question, result] : ours) {
    std::string answer;
    ASSERT_TRUE(std::getline(answers, answer, '\0'));
    EXPECT_EQ(result, answer) << question;
  }
}

TEST(Perl, EveryEngineAgreesWithPcre2) {
  Random random;
  PerlPatternMaker maker(random, false);
  for (size_t n = cases(3000); n > 0 && !HasFailure(); --n) try {
      const std::string text = maker.pattern();
      const regex::Syntax syntax{
          .line_stop = random.one_in(8),
          .dialect = regex::Dialect::kPerl,
          .multiline = random.one_in(8),
          .word_class = random.one_in(8) ? CharClass::kWordOrMark : CharClass::kWord,
          .extent = random_extent(random)};
      const regex::Pattern pattern = regex::parse(text, syntax).pattern;
      regex::Pattern opaque = pattern;
      opaque.perl->fidelity = regex::PerlSource::Fidelity::kWider;
      // PCRE2's own shortcuts have faults, which are not the subject here.
      opaque.perl->text.insert(0, "(*NO_START_OPT)(*NO_AUTO_POSSESS)");
      regex::Searcher pcre2(opaque);
      regex::Searcher planned(pattern);
      regex::Searcher tagged(pattern, {false, false, false, true});
      std::string lines;
      for (int i = 0; i < 4; ++i) {
        const std::string subject = in_order({maker.subject(), random.pick({"", "", "e\u0301"})});
        EXPECT_EQ(all_matches(planned, {subject}), all_matches(pcre2, {subject}))
            << show({text, subject});
        EXPECT_EQ(all_matches(tagged, {subject}), all_matches(pcre2, {subject}))
            << show({text, subject});
        EXPECT_EQ(regex::Regex(text, syntax).matches(subject),
                  !all_matches(pcre2, {subject}).empty())
            << show({text, subject});
        lines += subject + '\n';
      }
      regex::LineSearcher in_block(pattern, random.below(regex::LineSearcher::kWays.size()));
      EXPECT_EQ(all_in_lines(in_block, lines), all_line_by_line(pcre2, lines))
          << show({text, lines});
    } catch (const Error& error) {
      ASSERT_TRUE(std::string_view(error.what()).starts_with("the pattern exceeds PCRE2's"))
          << error.what();
    }
}

}  // namespace
}  // namespace tstr::testing
