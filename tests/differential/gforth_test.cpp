#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/random.h"
#include "support/shell.h"
#include "support/tclsh.h"

namespace tstr::testing {
namespace {

std::string literal(const std::string& text) { return "s\" " + text + "\" save-mem "; }

TEST(Gforth, TheWordsThatItHasAgree) {
  const Scratch scratch;
  if (scratch.sh("command -v gforth").status != 0) GTEST_SKIP() << "gforth is not installed";
  std::string program = R"(
    : .text ( addr u -- ) hex bounds ?do i c@ 0 <# # # #> type loop decimal cr ;
    : .number ( n -- ) dup abs 0 <# #s rot sign #> save-mem .text ;
    : .flag ( f -- ) 0<> negate .number ;
  )";
  std::vector<Words> questions;
  std::vector<std::string> ours;
  Random random;
  for (size_t n = cases(200); n > 0; --n) {
    // Gforth counts bytes, so the words that count or take one character get ASCII.
    const std::string s = random.text({"a", "a", "b", "A", "B", " ", "_", "Z"}, 6);
    const std::string t = random.text({"a", "b", "A", "_"}, 2);
    const std::string wide = random.text({"a", "B", "é", "É"}, 3);
    const std::string other = random.text({"A", "b", "é"}, 2);
    const std::string c = random.pick({"a", "b", "A", " "});
    const std::string code = cat(int{c[0]}, ' ');
    const std::string count = cat(random.below(s.size() + 1));
    const auto ask = [&](const std::string& subject, const std::string& forth, Words words) {
      program += literal(subject) + forth + '\n';
      ours.push_back(result_for(words, subject));
      words.push_back(subject);
      questions.push_back(words);
    };
    ask(wide, literal(other) + "compare .number", {"compare", other});
    ask(wide, literal(other) + "capscompare sgn .number", {"compare", "-nocase", "-ascii", other});
    ask(s, literal(t) + "capscompare sgn .number", {"compare", "-nocase", "-ascii", t});
    ask(s, literal(t) + "str= .flag", {"equal", "-bool", t});
    ask(wide, literal(other) + "str< .flag", {"less", "-bool", other});
    ask(s, literal(t) + "string-prefix? .flag", {"prefix", "-bool", t});
    ask(wide, literal(other) + "search drop .text", {"search", other});
    ask(s, literal(t) + "search .flag 2drop", {"contains", "-bool", t});
    ask(s, code + "scan .text", {"scan", c});
    ask(s, code + "scan-back .text", {"scan-back", c});
    ask(s, code + "skip .text", {"skip", c});
    ask(s, code + "$split 2drop .text", {"before", c});
    ask(s, code + "$split .text 2drop", {"after", c});
    ask(s, "-trailing .text", {"trimright", "-chars", " "});
    ask(s, count + " /string .text", {"drop", count});
    ask(s, "2dup " + count + " delete .text", {"drop", count, "-fixed"});
    ask(s, "2dup " + literal(t) + "2swap insert .text", {"insert", "0", t, "-fixed"});
    ask(wide, literal(other) + "s+ .text", {"append", other});
  }
  scratch.write("ask.fs", "warnings off require string.fs\n" + program + "bye\n");
  const Ran ran = scratch.run({"gforth", "ask.fs"});
  const std::vector<std::string> theirs = from_hex_lines(ran.out);
  ASSERT_EQ(theirs.size(), ours.size()) << ran.err;
  for (size_t i = 0; i < ours.size(); ++i) ASSERT_EQ(ours[i], theirs[i]) << show(questions[i]);
}

}  // namespace
}  // namespace tstr::testing
