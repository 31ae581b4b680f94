#include "differential/comparison.h"
#include "support/patterns.h"

namespace tstr::testing {
namespace {

const std::string kIndices = R"(proc indices {args} {join [regexp -inline -indices {*}$args] \t})";

TEST(TclRegex, MatchesAndSubmatchesAgree) {
  Random random;
  PatternMaker maker(random, true);
  TclComparison comparison;
  for (size_t i = cases(6000); i > 0; --i) {
    const std::string pattern = maker.pattern();
    const std::string subject = maker.subject(8);
    comparison.add({"indices", "--", pattern, subject},
                   {"regexp", "-inline", "-indices", "--", pattern}, subject);
  }
  comparison.expect_agreement(kIndices);
}

TEST(TclRegex, SubstitutionsAgree) {
  Random random;
  PatternMaker maker(random, true);
  TclComparison comparison;
  for (size_t i = cases(3000); i > 0; --i) {
    const std::string pattern = maker.pattern();
    const std::string subject = maker.subject(10);
    const std::string spec =
        random.text({"-", "&", "\\1", "\\2", "\\0", "\\&", "\\\\", "é", "\\q"}, 3);
    // After a first match, tclsh's constraints no longer see the text before.
    const auto has = [&](const char* part) { return pattern.find(part) != std::string::npos; };
    const bool looks_back =
        has("^") || has("\\m") || has("\\M") || has("\\y") || has("\\Y") || has("\\A");
    Words switches = looks_back ? Words{} : Words{"-all"};
    if (!looks_back && random.one_in(4))
      switches.insert(switches.end(), {"-start", cat(random.below(12))});
    switches.insert(switches.begin(), "regsub");
    switches.insert(switches.end(), {"--", pattern});
    Words ours = switches;
    ours.push_back(spec);
    switches.insert(switches.end(), {subject, spec});
    comparison.add(switches, ours, subject);
  }
  comparison.expect_agreement();
}

TEST(TclRegex, EachFlavorReadsJumbledSyntaxAlike) {
  Random random;
  TclComparison comparison;
  for (size_t i = cases(8000); i > 0; --i) {
    std::string pattern =
        random.pick({"", "", "(?b)", "(?e)", "(?x)", "(?bx)", "(?q)", "***=", "***:", "(?i)"});
    pattern +=
        random.text({"a",     "a",     "b",         "b",     "(",     ")",     "\\(", "\\)",
                     "[",     "]",     "[a",        "b]",    "^",     "$",     "*",   "+",
                     "?",     "{",     "}",         "\\{",   "\\}",   "2",     ",",   "|",
                     "-",     ".",     "\\",        " ",     "#",     "(?#",   "(?:", "[:alpha:]",
                     "[.-.]", "[=a=]", "[.space.]", "\\x61", "\\141", "\\u62", "\\d", "\\W",
                     "\\<",   "\\>",   "[[:<:]]",   "\\B",   "\\cA",  "\\8",   "\\0"},
                    5);
    const std::string subject = random.text(
        {"a", "a", "b", "2", "(", ")", "{", "*", "-", " ", "^", "$", "]", "\\", "|", "+"}, 6);
    comparison.add({"indices", "--", pattern, subject},
                   {"regexp", "-inline", "-indices", "--", pattern}, subject);
  }
  comparison.expect_agreement(kIndices);
}

}  // namespace
}  // namespace tstr::testing
