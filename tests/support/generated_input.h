// Chains and inputs for the tests which show that threads and blocks do not change the output.
#pragma once

#include "support/chains.h"
#include "support/random.h"

namespace tstr::testing {

inline Words generated_chain(Random& random, bool stateless) {
  static const std::vector<Words> stateless_steps{{"regsub", "-all", "ab", "X"},
                                                  {"regsub", "a", "<&>"},
                                                  {"regsub", "-all", "-nocase", "É", ""},
                                                  {"regsub", "-all", "(\\w+)", "\\1\\1"},
                                                  {"regsub", "-all", "b*", "-"},
                                                  {"regsub", "^", ">"},
                                                  {"regsub", "-all", "-keep-case", "é", "ab"},
                                                  {"map", "-keep-case", "é ab"},
                                                  {"restyle", "pascal"},
                                                  {"calc", "$2, length($1) * 1.5"},
                                                  {"if", "$1 > 5 || /b/"},
                                                  {"regsub", "-all", " +$", ""},
                                                  {"regsub", "-nth", "2", "a", "N"},
                                                  {"regsub", "-only", "1", "one"},
                                                  {"regsub", "-all", " ", "\\n"},
                                                  {"regsub", "\\r$", ""},
                                                  {"regsub", "-all", "(a|ab)(b*)", "\\2\\1"},
                                                  {"map", "a b b a é {}"},
                                                  {"map", "-nocase", "-words", "ab X é E i I"},
                                                  {"map", "-longest", "a 1 ab 2 abab 3"},
                                                  {"toupper"},
                                                  {"tolower"},
                                                  {"trim"},
                                                  {"trimleft", "-chars", "aé"},
                                                  {"after", " "},
                                                  {"range", "1", "end-1"},
                                                  {"prepend", "-e", "a\\n"},
                                                  {"append", " "},
                                                  {"field", "end,1", "-sep", "b"},
                                                  {"normalize", "nfd"},
                                                  {"length"},
                                                  {"field", "2"},
                                                  {"reverse", "-field", "1"},
                                                  {"match", "*a*b"},
                                                  {"match", "-v", "-nocase", "*É*"},
                                                  {"contains", "1"},
                                                  {"prefix", "-bool", "a"},
                                                  {"suffix", "-nocase", "i"},
                                                  {"regexp", "^a.*b$"},
                                                  {"regexp", "-v", "\\d"},
                                                  {"regexp", "-o", "[ab]+"},
                                                  {"split", " "},
                                                  {"toupper", "-where", "1"},
                                                  {"append", "!", "-unless", "a"},
                                                  {"format", "%d", "-where", "^111"}};
  static const std::vector<Words> other_steps{{"lines", "2..5"},
                                              {"lines", "-v", "1,3"},
                                              {"lines", "end-1..end"},
                                              {"lines", "/1/../b/"},
                                              {"lines", "4..end"},
                                              {"toupper", "-lines", "3..end-1"},
                                              {"put", "x", "-after", "2..40"},
                                              {"put", "x", "-instead", "3,/1/..+9"},
                                              {"ensure", "a", "-matching", "^b"},
                                              {"enumerate"},
                                              {"unique"},
                                              {"tally"},
                                              {"sort", "-field", "2"},
                                              {"stats", "count,distinct,last", "-by", "1"},
                                              {"join", ","}};
  Words words;
  for (size_t count = 1 + random.below(3); count > 0; --count) {
    const std::vector<Words>& steps =
        stateless || !random.one_in(4) ? stateless_steps : other_steps;
    const Words& step = steps[random.below(steps.size())];
    if (!words.empty()) words.emplace_back("then");
    words.insert(words.end(), step.begin(), step.end());
  }
  return words;
}

inline std::string generated_lines(Random& random, size_t most) {
  std::vector<std::string> pieces{"a", "a", "b", "ab", " ", " ", "1", "é", "É", "İ", "😀"};
  const std::vector<std::vector<std::string>> endings{
      {"\n", "\n"}, {"\r\n", "\r\n"}, {"\n", "\r\n", "\r"}, {"\r", "\r"}};
  for (const std::string& ending : endings[random.below(endings.size())]) pieces.push_back(ending);
  std::string text = random.text(pieces, most);
  if (random.one_in(4)) text += "\xFF";
  return text + random.text(pieces, most);
}

}  // namespace tstr::testing
