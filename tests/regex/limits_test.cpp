// Nothing here is timed: an exponential or quadratic search would simply never end.
#include <gtest/gtest.h>

#include "regex/regex.h"
#include "support/chains.h"
#include "support/random.h"

namespace tstr::testing {
namespace {

std::string repeated(std::string_view text, size_t times) {
  Buffer out;
  out.append_repeated(text, times);
  return out.str();
}

std::string refusal_of(const std::string& pattern) {
  try {
    regex::parse(pattern, {});
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

std::string indices(const std::string& pattern, const std::string& subject) {
  return result_for({"regexp", "-inline", "-indices", "--", pattern}, subject);
}

TEST(RegexLimits, ASearchIsLinearInTheSubject) {
  const std::string line(2'000'000, 'a');
  EXPECT_EQ(indices("(a*)*(a|aa)*$", line), "0 1999999\t0 1999999\t-1 -1");
  EXPECT_EQ(indices("(a|aa)*$", line), "0 1999999\t1999998 1999999");
  EXPECT_EQ(indices("(a|b)*?$", line), "0 1999999\t1999999 1999999");
  for (const char* const hopeless :
       {"(a+)+b", "a.*a.*a.*[^a]", "a*a*a*\\d", "(?=a*b)a", "a(?!a*$)", "\\w+\\s", "(a|aa)+\\d"}) {
    EXPECT_EQ(indices(hopeless, line), "") << hopeless;
  }
  EXPECT_EQ(result_for({"match", "-bool", repeated("*a", 30) + "*b"}, line), "0");
}

TEST(RegexLimits, AllMatchesTogetherAreLinearInTheSubject) {
  const auto count = [](const std::string& pattern, const std::string& subject) {
    return result_for({"regsub", "-all", "-count", pattern, ""}, subject);
  };
  const std::string line(1'000'000, 'a');
  for (const char* const pattern :
       {"a|a.*b", ".*[^a]|a", "a(?:.*b)?", "(?:a.*b|a){1,1}?", "a(?=a*$)|a+b"})
    EXPECT_EQ(count(pattern, line), "1000000") << pattern;
  // Matches that are far apart go to the prefilter, or to one pass of a DFA.
  const std::string sparse = repeated("Qa" + std::string(150, '-'), 100'000);
  for (const char* const pattern : {"Q|Q.*b", "\\w\\w|.*b"})
    EXPECT_EQ(count(pattern, sparse), "100000") << pattern;
  EXPECT_EQ(indices("(a|a.*b)*", line), "0 999999\t999999 999999");
}

TEST(RegexLimits, ADfaThatOutgrowsItsBudgetStaysRight) {
  Random random;
  std::string subject;
  while (subject.size() < 300'000) subject += random.one_in(2) ? 'a' : 'b';
  subject += "a" + std::string(20, 'b') + "c";
  EXPECT_EQ(indices("(?:a|b)*a(?:a|b){20}(?=c)", subject), cat("0 ", subject.size() - 2));
}

TEST(RegexLimits, BackReferencesWorkOnLongSubjectsAndGiveUpOnHopelessOnes) {
  EXPECT_EQ(indices("^(a+)\\1$", std::string(100'000, 'a')), "0 99999\t0 49999");
  EXPECT_EQ(indices("^(ab)\\1*$", repeated("ab", 200'000)), "0 399999\t0 1");
  const Job job = job_of({"regexp", R"(^(a*)(a*)(a*)(a*)(a*)(a*)\1\2\3\4\5\6$)"});
  EXPECT_NE(observe(job, std::string(301, 'a')).find("[2] 1: the pattern's back references exceed"),
            std::string::npos);
}

TEST(RegexLimits, AnAlternationOfTenThousandWordsWorks) {
  std::string words = "w0";
  for (int i = 1; i < 10'000; ++i) words += cat("|w", i * 7);
  EXPECT_EQ(
      result_for({"regsub", "-all", "\\m(" + words + ")\\M", "<\\1>"}, "w7 w8 w69993 w699930"),
      "<w7> w8 <w69993> w699930");
}

TEST(RegexLimits, OversizedPatternsAreRefused) {
  EXPECT_EQ(indices(repeated("(", 250) + "a" + repeated(")", 250), "a"),
            repeated("0 0\t", 250) + "0 0");
  EXPECT_NE(refusal_of(repeated("(", 100'000)).find("nested more than 250"), std::string::npos);
  EXPECT_NE(refusal_of("((a{255}){255}){255}").find("more than 1000000 elements"),
            std::string::npos);
  EXPECT_NE(refusal_of(std::string(regex::kLongestPattern + 1, 'a')).find("longer than"),
            std::string::npos);
}

}  // namespace
}  // namespace tstr::testing
