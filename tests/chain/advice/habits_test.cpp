#include <gtest/gtest.h>

#include "support/chains.h"

namespace tstr::testing {
namespace {

TEST(Habits, EachDrawsOneWarningWithTclsSpelling) {
  const std::vector<std::pair<Words, std::string>> habits{
      {{"regexp", R"(\bfoo\b)"}, R"(\y)"},
      {{"regexp", R"(\<word\>)"}, R"(\m and \M)"},
      {{"regexp", R"(\<[a-z]+\>)"}, R"(\m and \M)"},
      {{"regexp", R"([0-9]\{2\})"}, "write {2}"},
      {{"regexp", R"( \{2,\})"}, "write {2,}"},
      {{"regexp", R"(\s*(.*?),)"}, "{1,1}?"},
      {{"regexp", R"((a|b).*?c)"}, "{1,1}?"},
      {{"regexp", R"(<\w+>.*?</)"}, "{1,1}?"},
      {{"regexp", "-whole", "-lineanchor", R"(^\s*BEGIN.*?END$)"}, "{1,1}?"},
      {{"regexp", R"((\w+)=.*?(?=;))"}, "{1,1}?"},
      {{"regexp", R"((\w+)=(.*?)\y)"}, "{1,1}?"},
      {{"regexp", R"(\s+(.+?))"}, "{1,1}?"},
      {{"regexp", R"(^ \{4\})"}, "write {4}"},
      {{"regexp", R"(\<os\.path\>)"}, R"(\m and \M)"},
      {{"regsub", "(a)", R"(\u\1)"}, "toupper -first 0"},
      {{"regsub", "(a)", "$1"}, R"(write \1)"},
      {{"regsub", "(a)(b)", "${2}x"}, R"(write \2)"},
      {{"regsub", "a", R"(\U&)"}, "toupper"},
      {{"regsub", "(a)", R"(\L\1)"}, "tolower"},
      {{"regsub", "a", R"(x\/y)"}, "plain /"},
      {{"regsub", R"(\(x\))", R"(\1)"}, "(x) for a group"},
      {{"regsub", "-all", "(.*)", R"(<\1>)"}, "leave out -all"},
      {{"regsub", "-all", R"(\s*$)", ";"}, "leave out -all"},
      {{"regsub", R"(a\nb)", "x"}, "-whole"},
      {{"trim", "then", "regexp", R"(\n+)"}, "-whole"},
      {{"map", R"(\n ,)"}, "-whole"},
      {{"toupper", "-where", R"(\bx)"}, R"(\y)"},
      {{"lines", R"(/\bx/)"}, R"(\y)"},
      {{"regsub", "-command", "x", R"(tstr regsub {\bx} y)"}, R"(\y)"},
  };
  for (const auto& [words, spelling] : habits) {
    const std::vector<std::string> warnings = warnings_for(words);
    ASSERT_EQ(warnings.size(), 1U) << show(words);
    EXPECT_NE(warnings[0].find(spelling), std::string::npos) << warnings[0];
  }
}

TEST(Habits, CorrectPatternsDrawNone) {
  const std::vector<Words> correct{
      {"regexp", R"([\b]\\b\x08)"},
      {"regexp", R"((?b)\<word\>a\{2\})"},
      {"regexp", R"(\<a href="[^"]*"\>)"},
      {"regexp", R"(\<b\>.*\</b\>)"},
      {"regexp", R"(\{0\} of \{2\}, \$\{2\}, x\{name\})"},
      {"regexp", R"(<.*?>)"},
      {"regexp", R"(.*?,\s*x)"},
      {"regexp", R"(^\s*(.*?)\s*$)"},
      {"regexp", R"(\w+="[^"]*?")"},
      {"regexp", R"((?:\s*(.*?),){1,1}?)"},
      {"regexp", R"([^\n]+\n?|\s)"},
      {"regexp", R"(^(\w+)=(.*?);(.*))"},
      {"regexp", R"(\w+=\d+?(?=;))"},
      {"regexp", R"(\s+\w+?\M)"},
      {"regexp", R"(\w+=(.*?)(?:$|\Z))"},
      {"regexp", "-lineanchor", R"(^\s*a.*?b$)"},
      {"regexp", "-whole", "-line", R"(^\s*a.*?b$)"},
      {"regexp", R"(List\<(\w+)\>)"},
      {"regexp", R"(\\vspace\{10\})"},
      {"regexp", "-literal", R"(\bfoo)"},
      {"regsub", "price", "$1"},
      {"regsub", R"((\d+))", R"($\1 or $1)"},
      {"regsub", "dir", R"(C:\Users\Local\\/)"},
      {"regsub", "-literal", "(a)", R"($1\/\1)"},
      {"regsub", "(.*)", R"(<\1>)"},
      {"regsub", "-all", "^(.*)$", R"(<\1>)"},
      {"regsub", "-all", "(.*)", R"(\1\1)"},
      {"regsub", "-all", "b*", "-"},
      {"regsub", "-all", "$", ";"},
      {"regsub", "-all", R"(\s*$)", ""},
      {"regsub", "-whole", R"(a\nb)", "x"},
      {"regsub", "-z", R"(\n)", "x"},
      {"regsub", ",", R"(\n)", "then", "regexp", R"(\n)"},
      {"join", R"(\n)", "then", "map", R"(\n ,)"},
  };
  for (const Words& words : correct)
    EXPECT_EQ(warnings_for(words), std::vector<std::string>()) << show(words);
}

}  // namespace
}  // namespace tstr::testing
