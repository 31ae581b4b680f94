// Triggers every message that suggests a command, and then runs the suggestion.
#include <gtest/gtest.h>

#include "command/foreign_words.h"
#include "support/shell.h"
#include "util/message.h"

namespace tstr::testing {
namespace {

struct Mistake {
  std::string input;  // Both standard input and the file f.
  std::string command;
  std::string meant;  // What the suggestion prints, or leaves in f.
};

Ran type(const Scratch& scratch, const std::string& command, const std::string& input) {
  scratch.write("f", input);
  Ran ran = scratch.run({"bash", "-c", command}, input);
  if (scratch.read("f") != input) ran.out += scratch.read("f");
  return ran;
}

void expect_suggestions(const std::vector<Mistake>& mistakes, const std::string& level) {
  for (const auto& [input, command, meant] : mistakes) {
    const Scratch scratch;
    const Ran first = type(scratch, command, input);
    EXPECT_NE(first.out, meant) << command;
    EXPECT_NE(first.err.find(level), std::string::npos) << command << '\n' << first.err;
    const size_t at = first.err.find(". Write: ");
    if (at == std::string::npos) {
      ADD_FAILURE() << command << " suggests nothing: " << first.err;
      continue;
    }
    const std::string suggestion = first.err.substr(at + 9, first.err.find('\n', at) - at - 9);
    const Ran second = type(scratch, suggestion, input);
    EXPECT_EQ(second.out, meant) << command << " -> " << suggestion;
    EXPECT_EQ(second.err.find("Write:"), std::string::npos) << suggestion << '\n' << second.err;
  }
}

// clang-format off
const std::vector<Mistake> kMistakes{
    {"foo food\n", R"(tregsub -all '\bfoo\b' X)", "X food\n"},
    {"foo food\n", R"(tregsub -all '\<foo\>' X)", "X food\n"},
    {"a b c\n", R"(tregsub -all '\<\(a\|b\)\>' X)", "X X c\n"},
    {"1 22\n", R"(tregsub '[0-9]\{2\}' X)", "1 X\n"},
    {"(555) 1\n", R"(tregsub '(\([0-9]\{3\}\))' '\1')", "555 1\n"},
    {" a,b,c\n", R"(tregsub '\s*(.*?),' '<\1>')", "<a>b,c\n"},
    {"ab\n", R"(tregsub '(a)(b)' '$2${1}x')", "bax\n"},
    {"ab\n", R"(tregsub a '\U&')", "Ab\n"},
    {"ab cd\n", R"(tregsub -all '(\w+)' '\u\1')", "Ab Cd\n"},
    {"ab\n", R"(tregsub '\(a\)b' '\U\1\E-&')", "A-ab\n"},
    {"a\n", R"(tregsub a 'x\/y')", "x/y\n"},
    {"ax\n", R"(tregsub '\(x\)' '<\1>')", "a<x>\n"},
    {"a\n", R"(tregsub -all '(.*)' '<\1>')", "<a>\n"},
    {"a\ndrop it\nb\n", R"(tregsub -all '.*drop.*\n' '')", "a\nb\n"},
    {"a\nb\n", R"(tstr map '\n ,')", "a,b,"},
    {"x\nax\n", R"(tstr toupper -where '\bx')", "X\nax\n"},
    {"x\nax\n", R"(tstr lines '/\bx/')", "x\n"},
    {"xa x\n", R"(tregsub -command '.+' 'tstr regsub {x\b} y')", "xa y\n"},
    {"xa x\n", R"(tregsub -P -command '.+' 'tstr regsub {x\b} y')", "xa y\n"},
    {"ab b\n", R"(tregsub '\b(b)' '[$1\/]')", "ab [b/]\n"},
    {"-a\n", R"(tregsub -- '-a\b' x)", "x\n"},
};
// clang-format on

TEST(Suggestions, OfSeriousMistakes) { expect_suggestions(kMistakes, "warning: "); }

TEST(Suggestions, OfSeriousMistakesInPlace) {
  std::vector<Mistake> in_place;
  for (const Mistake& one : kMistakes) {
    if (!one.command.starts_with("tstr lines"))
      in_place.push_back({one.input, one.command + " -i f", one.meant});
  }
  expect_suggestions(in_place, "No file was changed");
}

TEST(Suggestions, OfWarnings) {
  // clang-format off
  expect_suggestions({
      {"1\n2\n", "tregsub -n 2 x", "x\n"},
      {"\"Doe, J\",7,10\nRoe,8,20\n", "tstr sum -field 3 -sep ,", "30\n"},
      {"a,1\nb,2\n", "tstr sum -field 2 -csv", "3\n"},
      {"1,50\n2\n", "tstr number gt 1", "1,50\n2\n"},
      {"1,500.5\n2\n", "tstr if 'x > 9'", "1,500.5\n"},
      {"10\n9\n", "tstr sort -n", "9\n10\n"},
      {"10 a\n9 b\n", "tstr sort -n", "9 b\n10 a\n"},
      {"10 a\n9 b\n", "tstr sort -numeric", "9 b\n10 a\n"},
      {"a\nb\na\n", "tstr tally then sort -numeric", "1\tb\n2\ta\n"},
      {"a,1\nb,2\n", "tstr if '$2 > 1' -inplace f", "b,2\n"},
      {"a,1\nb,2\n", "tstr calc '$2 * 2' -sep ';'", "2\n4\n"},
      {"a,1\nb,1\n", "tstr stats count -by 2", "1\t2\n"},
      {"a,1\nb,2\na,3\n", "tstr tally -field 1 -sep , then lines 1 then field 2", "a\n"},
      {"a,1\nb,2\na,3\n", "tstr tally -field 1 -sep , then if '$1 > 1'", "2\ta\n"},
      {"k,2023,2024\na,1,2\n", "tstr sum -field 2024 -csv", "2\n"},
      {"k,2023,2024\na,1,2\n", "tstr field k,2023..2024 -csv", "k,2023,2024\na,1,2\n"},
      {"k,n\na,2\n", "tstr calc '$n * 2' -as n -csv", "k,n\na,4\n"},
      {"a\nb\n", "tstr sort -r f", "b\na\n"},
      {"a\n", "tregexp -r -glob '{f,g}' a .", "f:a\n"},
      {std::string("\x1F\x8B\x08\0\0\0\0\0\0\x03\x4B\xE4\x02\0\x07\xA1\xEA\xDD\x02\0\0\0", 22), "tregexp a f", "a\n"},
      {"a\ndrop it\nb\n", R"(tregsub -whole -all '.*drop.*\n' '' -i f)", "a\nb\n"},
      {"v=1\nw=2\n", "tregsub -whole 'v=.*' v=9", "v=9\nw=2\n"},
      {"x=1;\ny=2;\n", "tregsub -whole 'x=.*;' 'x=9;'", "x=9;\ny=2;\n"},
      {"v=1\nw=2\n", "tregsub -paragraphs 'v=.*' v=9", "v=9\nw=2\n"},
      {"aa\n", "tregsub -all -count a b -output f f", "bb\n"},
      {"f(x)\n", "tregsub 's/f(x)/g(x)/g' f < /dev/null", "g(x)\n"},
      {"a12\nb\n", "tregsub 's/[0-9]+/N/p' f < /dev/null", "aN\n"},
      {"", R"(tregsub '^(.*?)\Mb?.*' '&$\1' -s 'a b')", "a b$a\n"},
      {"", R"(tregsub '(b)' '$1&lt;' -s ab)", "ab&lt;\n"},
      {"", "tregsub N 'Tom & Jerry at AT&T' -s N", "Tom & Jerry at AT&T\n"},
      {"", R"(tregsub x '\xC3\xA9\x{e9}\x1b' -s x)", "éé\x1b\n"},
      {"a1\nb1\n", "tregsub 1 X -only -lines 1", "aX\n"},
      {"1\n2\n3\n4\n", "tstr lines 2,/4/", "2\n3\n4\n"},
      {"", R"(tstr trim -chars '\d' -s 15a)", "a\n"},
      {"a  1 2\n", R"(tstr after '\s+')", "1 2\n"},
      {"a  1 2\n", R"(tstr before '\s+')", "a\n"},
      {"a\r\nb\r\n", R"(tregsub -whole 'a\nb' X)", "X\r\n"},
      {"a\r\nb\r\nc\r\n", R"(tregsub -whole 'a\n.*c' X)", "X\r\n"},
      {"a\r\nb\r\n", R"(tstr map -whole '"a\nb" X')", "X\r\n"},
      {"a\r\nb\r\n", R"(tregsub b '&\nc')", "a\r\nb\r\nc\r\n"},
      {"a\r\n", R"(tstr append -e '\nb' -i f)", "a\r\nb\r\n"},
      {"", R"(tregsub '^(.*?)=.*' '\1' -s a=b=c)", "a\n"},
      {"", R"(tregsub '\Bb' X -s 'b ab')", "b aX\n"},
      {"", "tregsub -all '[:digit:]' X -s d1", "dX\n"},
      {"", "tregsub 'a{,2}' X -s aaa", "Xa\n"},
      {"url=old\n", "tregsub 'url=.*' 'url=http://h/?a=1&b=2'", "url=http://h/?a=1&b=2\n"},
      {"co=old\n", "tregsub '^co=.*' 'co=Smith & Sons'", "co=Smith & Sons\n"},
      {"<\n", "tregsub '<' '&lt;'", "&lt;\n"},
      {"b\n", "tregsub b '&lt;&&gt;'", "&lt;b&gt;\n"},
      {"x\n", "tregsub x 'a && b'", "a && b\n"},
      {"x\n", "tregsub x 'make 2>&1'", "make 2>&1\n"},
      {"x\n", "tregsub x 'R&D'", "R&D\n"},
      {"x\n", R"(tregsub x 'C:\temp\new')", "C:\\temp\\new\n"},
      {"x\n", "tregsub x '<$0>'", "<x>\n"},
      {"x\n", "tregsub x '<$&>'", "<x>\n"},
      {"x\n", R"(tregsub '(x)' '\g<1>0')", "x0\n"},
      {"a,b\n", R"(tregsub , '\x0A')", "a\nb\n"},
      {"a b\n", R"(tregsub ' ' '\u00A0')", "a\u00A0b\n"},
      {"a\u00A0b\n", R"(tregsub '\xC2\xA0' _)", "a_b\n"},
      {"a\u00A0b\n", R"(tregsub -P '\xC2\xA0' _)", "a_b\n"},
      {"a\u00A0b\n", R"(tregsub '\302\240' _)", "a_b\n"},
      {"aя\n", R"(tregsub -P -all '[\200-\377]' '')", "a\n"},
      {"\uFEFFa\n", R"(tregsub -P '^\x{FEFF}' '' -i f)", "a\n"},
      {"a😀\n", R"(tregsub '\xf0\x9f\x98\x80' _)", "a_\n"},
      {"aя\n", R"(tregsub -all '[\x80-\xFF]' '')", "a\n"},
      {"\uFEFFa\n", R"(tregsub '^\xEF\xBB\xBF' '' -i f)", "a\n"},
      {"\uFEFFa\n", R"(tregsub '^\uFEFF' '' -i f)", "a\n"},
      {"cafe\u0301\n", "tregexp caf\u00E9", "caf\u00E9\n"},
      {"caf\u00E9\n", "tregexp cafe\u0301", "caf\u00E9\n"},
      {"cafe\u0301\n", "tstr map -pair caf\u00E9 bar", "bar\n"},
      {"", R"(tregexp -o '\w+' -s 'हिन्दी भाषा')", "हिन्दी\nभाषा\n"},
      {"cafe\u0301\n", R"(tregexp '\mcafe\M')", ""},
      {"a1\nb1\n", "tregsub 1 X -only -where ^a", "aX\n"},
      {"a1\nb1\n", "tregsub 1 X -only -unless ^a", "bX\n"},
      {"a1\nb1\n", "tregsub 1 X -only -if 'NR > 1'", "bX\n"},
      {"k,n\na,0\nb,2\n", "tstr calc '1 / $n' -if '$n' -csv", "1 / $n\n0.5\n"},
      {"a;1\nb;2\n", "tstr sum -field 2 -sep ,", "3\n"},
      {"a\t1\n", "tstr equal -v '' -sep , then field 2", "1\n"},
      {"a 1\nb 2\n", R"(tstr field 2 -sep '\t')", "1\n2\n"},
      {"a,1\n", "tstr field 2", "1\n"},
      {"a,b;c\n", "tstr field 2 -sep '[,;]'", "b\n"},
      {"a  b\n", R"(tstr field 2 -sep '\s+')", "b\n"},
      {"a  b\n", R"(tstr split '\s+')", "a\nb\n"},
      {"1\n2\n3\n4\n5\n", "tstr lines /2/,/4/", "2\n3\n4\n"},
      {"a\nb\nc\nd\n", "tstr toupper -lines /b/,end", "a\nB\nC\nD\n"},
      {"", "tstr trim -chars 0-9 -s 15a90", "a\n"},
      {"", R"(tstr trim -chars '\s' -s ' sa')", "sa\n"},
      {"aa\n", "tregsub -all -count a b -inplace f", "bb\n"},
      {"a\nb\n", "tregsub '/a/d;s/b/c/' f < /dev/null", "c\n"},
      {"aa\n", "tregsub s/a/b/g f < /dev/null", "bb\n"},
      {"a/b\n", R"(tregsub 's|\(A\)/|\|&|I' f < /dev/null)", "|a/b\n"},
      {"\"a\"\t\"b \"\"c\"\"\"\n", "tstr map -table f -s a", "b \"c\"\n"},
      {" a \tb\n", "tstr map -table f -s a", "b\n"},
      {"a\tb\tnote\n", "tstr map -table f -s a", "b\n"},
      {"a\tbc\t\n", "tstr lookup -table f -s a", "bc\n"},
      {"", "tarray set a k v; tarray get a -list", "k v\n"},
      {"a\nb\nc\n", "tstr put X -instead /a/,/c/", "X\n"},
      {"a\n", "tregsub -i '' s/a/b/g f", "b\n"},
      {"a\nb\n", "tregsub -n s/a/X/p f", "X\n"},
      {"aaa\n", "tregsub -P 's/a+/X/' f", "X\n"},
      {"a b\n", "tregsub 's/ */_/g' f", "_a_b_\n"},
      {"a\r\nb\r\nc\r\n", R"(tregsub -multiline 'a\r?\nb' 'X\nY')", "X\r\nY\r\nc\r\n"},
      {"item,n\na,1\nb,2\nTotal,3\n", "tstr sum -field n -csv f", "3\n"},
      {"id;item;n\r\n1;a;1\r\n;\" Grand total: \";1\r\n;;\r\n", "tstr sum -field n -csv f", "1\n"},
}, "warning: ");
  // clang-format on
}

TEST(Suggestions, OfOperationsThatMeanSomethingElseElsewhere) {
  // clang-format off
  expect_suggestions({
      {"id,b\n7,y\n", R"(printf 'id,a\n7,x\n8,z\n' > a.csv; tstr join a.csv f)", "id,a,b\n7,x,y\n8,z,\n"},
      {"a\nb\n", "tstr lines end..1", "b\na\n"},
      {"a\nb\nc\n", "tstr lines end..2", "c\nb\n"},
      {"b,id\ny,7\n", R"(printf 'id,a\n7,x\n' > a.csv; tstr join a.csv f)", "id,a,b\n7,x,y\n"},
      {"apple\npear\npear\n", "tstr tally then limit 1", "2\tpear\n"},
      {"abc\n", "tstr map 'a-z A-Z'", "ABC\n"},
      {"ABC\n", "tstr map '[:upper:] [:lower:]'", "abc\n"},
  }, "warning: ");
  // clang-format on
}

TEST(Suggestions, OfTablesInAnotherFormat) {
  // clang-format off
  expect_suggestions({
      {"city\tn\nNew York\t5\n", "tstr field n -header", "n\n5\n"},
      {"city\tn\nNew York\t5\n", "tstr align", "city      n\nNew York  5\n"},
      {"city\tn\nNew York\t5\n", "tstr if '$n > 1' -header", "city\tn\nNew York\t5\n"},
      {"a\t\t1\nb\tx\t2\n", "tstr sum -field 3", "3\n"},
      {"a\tn\n\"x\t1\nb\t2\nc\"\t3\n", "tstr sum -field n -csv", "6\n"},
      {"a\tn\n\"x\t1\nb\t2\n", "tstr sum -field n -csv", "3\n"},
      {"# made 1 May, 10:00\nname,n\nb,2\n", "tstr sort -csv", "name,n\nb,2\n"},
      {"#v2\tx\ty\nname\tn\nb\t2\n", "tstr field 2 -tsv", "n\n2\n"},
      {"# made today\nPID CMD\n7 sh\n", "tstr field CMD -header", "CMD\nsh\n"},
      {"# my colors, by use\nrgb,n\n#fff,2\nred,1\n", "tstr sum -field n -csv", "3\n"},
      {"1.5G\ta\n800M\tb\n", "tstr sort -numeric", "800M\tb\n1.5G\ta\n"},
      {"sda 95%\nsdb 7%\n", "tstr if '$2 > 90'", "sda 95%\n"},
  }, "warning: ");
  // clang-format on
}

TEST(Suggestions, OfKeysThatLookTheSame) {
  // clang-format off
  expect_suggestions({
      {"caf\u00E9\ncafe\u0301\n", "tstr tally", "2\tcafé\n"},
      {"cafe\u0301\ncaf\u00E9\n", "tstr unique", "café\n"},
      {"\u0438\u0306\n\u0439\n", "tstr unique -repeated", "й\n"},
      {"a\u0323\u0307:1\na\u0307\u0323:2\n", "tstr unique -field 1 -sep :", "\u1EA1\u0307:1\n"},
      {"k,c,n\n\u1112\u1161,x,1\n\uD558,x,2\n", "tstr stats sum -field n -by k,c -csv", "k,c,n_sum\n\uD558,x,3\n"},
      {"{\"k\":\"e\\u0301\"}\n{\"k\":\"é\"}\n", "tstr tally -field k -json -bare", "2\té\n"},
      {std::string(100'000, '\n') + "\u212B\n\u00C5\n", "tstr unique -c", "2\n"},
  }, "normal forms");
  // clang-format on
}

TEST(Suggestions, OfErrorsInTheInput) {
  // clang-format off
  expect_suggestions({
      {"10\n$4.10\n", "tstr sum", "14.10\n"},
      {"a 1.5G\nb 1\n", "tstr stats max -field 2", "1610612736\n"},
      {"1\nNA\n3\n", "tstr stats mean", "2\n"},
      {"k,n\nNULL,NULL\nb,2\n", "tstr stats count,sum -field n -by k -csv", "k,n_count,n_sum\nNULL,0,0\nb,1,2\n"},
      {"a n/a 7\nb 2 7\n", "tstr stats mean -field 2", "2\n"},
      {"n k\nNaN 7\n2 7\n", "tstr tally -field k -sum n -header", "n_sum\tk\n2\t7\n"},
      {"NA;7\n2;7\n", "tstr sum -field 1 -sep ';'", "2\n"},
      {"NA;;7\n2;7\n", "tstr sum -field 1 -sep-regexp ';+'", "2\n"},
      {"{\"n\":\"N/A\"}\n{\"n\":2}\n", "tstr sum -field n -json", "2\n"},
  }, "expected a number");
  expect_suggestions({
      {"a\nb\nc\nd\n", "tstr lines end-2 end f", "b\nc\nd\n"},
      {"a b c\n", "tstr field 1 3 f", "a c\n"},
  }, "no such file");
  // clang-format on
}

TEST(Suggestions, OfHints) {
  // clang-format off
  expect_suggestions({
      {"<ul>\na\n</ul>\n", "tregsub '(?s)<ul>.*</ul>' X -require", "X\n"},
      {"a\nb\n", R"(tregsub 'a\s+b' X -require)", "X\n"},
      {"a\nb\n", "tregsub -whole ^b X -require", "a\nX\n"},
      {"a\nb\n", "tregsub -P -whole ^b X -require", "a\nX\n"},
      {"<ul>\na\n</ul>\n", "tregsub -P '(?s)<ul>.*</ul>' X -require", "X\n"},
      {"<ul>\na\n</ul>\n", "tregsub -P '<ul>.*?</ul>' X -require", "X\n"},
      {"aa\n", R"(tregsub -P 'a\+' X -require)", "X\n"},
      {"", R"(tregsub 'a\+' X -s aaa -require)", "X\n"},
      {"b\n", R"(tregsub 'a\|b' X -require)", "X\n"},
      {"a\n", R"(tregsub '\(a\)' X -require -i f)", "X\n"},
      {"a[0]\n", "tregsub 'a[0]' X -require", "X\n"},
      {"an error\n", "tstr match error then toupper -require", "AN ERROR\n"},
      {"ab\n", "tstr match '^a.*' then toupper -require", "AB\n"},
      {"a\tb\n", R"(tstr contains '\t' then toupper -require)", "A\tB\n"},
      {"$A\n", "tstr subst -pair A 1 -require", "1\n"},
      {"@A@\n", "tstr subst -pair A 1 -require", "1\n"},
  }, "hint: ");
  // clang-format on
}

TEST(Suggestions, OfSedsCommandWhereItIsRefused) {
  expect_suggestions({{"aa\n", "tregsub s/a/b/g", "bb\n"},
                      {"aa\n", "tregsub -i s/a/b/2 f", "ab\n"},
                      {"a\nb\n", "tregsub -i s/a/X/p f", "X\nX\nb\n"}},
                     "like a sed");
}

TEST(Suggestions, OfOtherToolsOperations) {
  for (const auto& [theirs, example] : advice::foreign_operations()) {
    const Scratch scratch;
    for (const std::string_view word : words_of(theirs))
      EXPECT_TRUE(scratch.sh(cat("tstr ", word)).err.ends_with(cat("as in: tstr ", example, '\n')))
          << word;
    const Ran ran = scratch.sh(cat("tstr ", example),
                               example.ends_with("-csv") ? "a,b\n1,2\n" : "a.b,1,c\nx,2\n");
    EXPECT_EQ(cat(ran.status, ran.err), "0") << example;
    EXPECT_NE(ran.out, "") << example;
  }
}

/// Messages that name the fix, and leave it to be fitted in.
TEST(Suggestions, OfErrors) {
  struct Refusal {
    std::string command, says, typed, meant;
  };
  // clang-format off
  const std::vector<Refusal> refusals{
      {"tstr sort -h", "use -numeric -units -field 1", "tstr sort -numeric -units -field 1 -s '1G a' -s '2M b'", "2M b\n1G a\n"},
      {"tstr split then tally", "missing operand SEP", "tstr split , then tally -s a,a; cp f tally; tstr split then tally", "2\ta\na\n"},
      {"tsed -i .bak s/a/b/ f", "write -i.bak", "tsed -i.bak s/a/b/ f; cat f f.bak", "b\na\n"},
      {"tsed -i .bak -e s/x/y/ f", "write -i.bak", "tsed -i.bak -e s/a/b/ f; cat f f.bak", "b\na\n"},
      {"tstr unique -d f", "use -repeated", "tstr unique -repeated f f", "a\n"},
      {"tstr ensure -e '}\\n}' f", "add -block NAME", "tstr ensure -e '}\\n}' -block x f", "a\n# BEGIN x\n}\n}\n# END x\n"},
      {"tregsub -g a b -s aa", "use -all", "tregsub -all a b -s aa", "bb\n"},
      {"tregexp -g a -s aa", "use -o", "tregexp -o a -s aa", "a\na\n"},
      {"tregsub -E 'a+' b -s aa", "remove it", "tregsub 'a+' b -s aa", "b\n"},
      {"tregexp -F . -s a -s .", "use -literal", "tregexp -literal . -s a -s .", ".\n"},
      {"tstr field 2 -F: -s a:b", "use -sep SEP", "tstr field 2 -sep : -s a:b", "b\n"},
      {"tstr field -f2 -s 'a b'", "field 1,3", "tstr field 2 -s 'a b'", "b\n"},
      {"tstr sum -f 2 -s 'a 1'", "use -field LIST", "tstr sum -field 2 -s 'a 1'", "1\n"},
      {"tstr map -w 'a b' -s 'aa a'", "use -words", "tstr map -words 'a b' -s 'aa a'", "aa b\n"},
      {"tregexp --line-regexp a -s ab -s a", "use -entire", "tregexp -entire a -s ab -s a", "a\n"},
      {"seq 20 | tregexp -m1 1", "then lines 1..N", "seq 20 | tregexp 1 then lines 1..1", "1\n"},
      {"seq 2 | tregsub -m 1 . x", "use -max N", "seq 2 | tregsub -max 1 . x", "x\n2\n"},
      {"seq 4 | tregexp --after-context=1 2", "use -A N", "seq 4 | tregexp -A 1 2", "2\n3\n"},
      {"seq 2 | tregsub --silent 2 x", "use -only", "seq 2 | tregsub -only 2 x", "x\n"},
      {"tregexp --line-number b -s a -s b", "use -n", "tregexp -n b -s a -s b", "2:b\n"},
      {"tstr sum -field 2 -sep ';' -s 'a;1.200,50' -s 'b;7'", "-decimal ,", "tstr sum -field 2 -sep ';' -decimal , -s 'a;1.200,50' -s 'b;7'", "1207,50\n"},
      {R"(tstr sum -field 2 -sep , -s 'a,"7"')", "-csv", R"(tstr sum -field 2 -sep , -csv -no-header -s 'a,"7"')", "7\n"},
      {"tstr enumerate -where b -csv -s k -s a -s b", R"("regexp EXP" or)", "tstr regexp b then enumerate -csv -s k -s a -s b", "n,k\n1,b\n"},
      {"seq 3 | tstr sum -if 'x > 1'", R"("if EXPR" before)", "seq 3 | tstr if 'x > 1' then sum", "5\n"},
      {"tstr calc '1 / x' -s 0 -s 2", "-if EXPR", "tstr calc '1 / x' -if x -s 0 -s 2", "0\n0.5\n"},
      {"tregexp a .", "-recursive", "tregexp -recursive a .", "f:a\n"},
      {"tregexp -r a", "add . for", "tregexp -r a .", "f:a\n"},
      {"tregsub -i a b . f", "-recursive", "tregsub -i -recursive a b . f; cat f", "b\n"},
      {"tregsub -r -i a b .", "write -recursive", "tregsub -recursive -i a b .; cat f", "b\n"},
      {"tregsub -r -decompress a b .", "-output -", "tregsub -r -decompress a b . -output -", "b\n"},
      {"tregexp -vc b -s a", "each one separately", "tregexp -v -c b -s a", "1\n"},
      {"tregsub -i.bak a b f", "-inplace -backup SUFFIX", "tregsub -inplace -backup .bak a b f; cat f f.bak", "b\na\n"},
      {"tregexp -i A f", "-nocase", "tregexp -nocase A f", "a\n"},
      {"tstr toupper hello", "use -s hello", "tstr toupper -s hello", "HELLO\n"},
      {"echo xax | tstr trim x", "-chars x", "echo xax | tstr trim -chars x", "a\n"},
      {"echo xax | tstr trim x then length", "-chars x", "echo xax | tstr trim -chars x then length", "1\n"},
      {"tstr toupper f >> f", "-inplace", "tstr toupper f -inplace; cat f", "A\n"},
      {"seq 3 | tstr lines 2-3", "2..5", "seq 3 | tstr lines 2..3", "2\n3\n"},
      {"seq 3 | tstr lines '$'", "use end", "seq 3 | tstr lines end", "3\n"},
      {"seq 3 | tstr lines /1/,+1", "/A/..+2", "seq 3 | tstr lines /1/..+1", "1\n2\n"},
      {"seq 3 | tstr lines 0,/1/", "0../EXP/", "seq 3 | tstr lines 0../1/", "1\n"},
      {"seq 3 | tstr sum -where 2", R"("regexp EXP" or)", "seq 3 | tstr regexp 2 then sum", "2\n"},
      {"seq 3 | tstr lines end -where '[12]'", "regexp EXP then lines LIST", "seq 3 | tstr regexp '[12]' then lines end", "2\n"},
      {"tstr sum -field 2 -s 'a -' -s 'b 2'", "lookup -pair TEXT 0 -field N", "tstr lookup -pair - 0 -field 2 then sum -field 2 -s 'a -' -s 'b 2'", "2\n"},
      {"tstr map 'a b c' -s a", "-pair KEY VALUE", "tstr map -pair a 'b c' -s a", "b c\n"},
      {"tstr format 5% -s a", "write %%", "tstr format %s5%% -s a", "a5%\n"},
      {"tstr format %s-%s -s a", "-default TEXT", "tstr format %s-%s -default b -s a", "a-b\n"},
      {R"(tstr skip '\t' -s a)", "add -e", R"(printf '\ta\n' | tstr skip -e '\t')", "a\n"},
      {"tregexp 'f(' -s 'f('", "write \\( to match it literally, or use -literal", R"(tregexp 'f\(' then regexp -literal 'f(' -s 'f(')", "f(\n"},
      {"tregexp '[' -s '['", "write \\[", R"(tregexp '\[' -s '[')", "[\n"},
      {"tregexp '*.c' -s a.c", "write .*", "tregexp '.*.c' -s a.c", "a.c\n"},
      {R"(tregexp 'a\z' -s a)", "write \\Z", R"(tregexp 'a\Z' -s a)", "a\n"},
      {R"(tregexp 'a\h' -s 'a ')", "[[:blank:]]", "tregexp 'a[[:blank:]]' -s 'a '", "a \n"},
      {R"(tregexp '\p{L}' -s é)", "[[:alpha:]]", "tregexp '[[:alpha:]]' -s é", "é\n"},
      {"tregsub '(?<=a)b' X -s ab", "Use -perl", "tregsub -perl '(?<=a)b' X -s ab", "aX\n"},
      {"tregexp 'a{300}' -s a", "(?:a{100}){10}", "tstr repeat 300 then regexp -c '(?:a{100}){3}' -s a", "1\n"},
      {"tregexp -all a -s aa", "-inline", "tregexp -all -inline a -s aa", "a\na\n"},
      {"tregsub -command ab 'tstr split {}' -s ab", "with a join step", "tregsub -command ab 'tstr split {} then join -' -s ab", "a-b\n"},
      {R"(printf '\351\n' | tstr toupper)", "-encoding NAME", R"(printf '\351\n' | tstr toupper -encoding latin1)", "É\n"},
      {R"(printf 'a\0b\0c\0d\0\n\0' | tstr length)", "-encoding utf-16le", R"(printf 'a\0b\0c\0d\0\n\0' | tstr length -encoding utf-16le)", "4\n"},
      {"tregsub a я -encoding latin1 -i f", "-to utf-8", "tregsub a я -encoding latin1 -to utf-8 -i f; cat f", "я\n"},
      {R"(printf 'a\0' > f; tregsub a b -i f)", "-raw", R"(tregsub a b -raw -i f; tr -d '\0' < f)", "b"},
      {"ln f g; tregsub a b -i f", "-rewrite", "ln -f f g; tregsub b c -i -rewrite f; cat g", "c\n"},
      {"tarray set a k 'x\ny'; tarray get a", "use -list", "tarray get -list a", "k {x\ny}\n"},
      {"tstr map -array f -s a", "-table to read a text file", R"(printf 'a\tb\n' > f; tstr map -table f -s a)", "b\n"},
  };
  // clang-format on
  for (const auto& [command, says, typed, meant] : refusals) {
    const Scratch scratch;
    scratch.write("f", "a\n");
    const Ran refused = scratch.sh(command);
    EXPECT_NE(refused.err.find(says), std::string::npos) << command << '\n' << refused.err;
    const Ran ran = scratch.sh(typed);
    EXPECT_EQ(ran.out + ran.err, meant) << typed;
  }
}

}  // namespace
}  // namespace tstr::testing
