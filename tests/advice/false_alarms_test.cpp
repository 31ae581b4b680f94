// Correct commands that resemble mistakes get no warning.
#include <gtest/gtest.h>

#include "support/chains.h"

namespace tstr::testing {
namespace {

void expect_silence(const Words& words, const std::string& input) {
  Warnings warnings;
  const Job job = advised_job(parse_command_line(words), warnings);
  if (const auto warning = job.advisor ? job.advisor->check_sample({input, true}) : std::nullopt)
    warnings.all.push_back(warning->text);
  try {
    TextSource source(input);
    run_source(
        job, source, [](std::string_view /*bytes*/) {}, warnings);
  } catch (const RecordError&) {
    // Some of the inputs do not suit some of the commands. Only warnings matter here.
  }
  EXPECT_EQ(warnings.all, std::vector<std::string>()) << show(words) << "on " << quote(input);
}

// clang-format off
const Words kPatterns{
    R"([\b]\\b\x08)", R"((?b)\<word\>a\{2\})", R"(\<a href="[^"]*"\>)", R"(\<b\>.*\</b\>)",
    R"(\{0\} of \{2\}, \$\{2\}, x\{name\})", "<.*?>", R"(.*?,\s*x)", R"(^\s*(.*?)\s*$)", R"(\w+="[^"]*?")",
    R"((?:\s*(.*?),){1,1}?)", R"([^\n]+\n?|\s)", R"(^(\w+)=(.*?);(.*))", R"(\w+=\d+?(?=;))", R"(\s+\w+?\M)",
    R"(\w+=(.*?)(?:$|\Z))", R"(List\<(\w+)\>)", R"(\\vspace\{10\})", "^(.*?)=.*$", "^([^=]*)=.*", R"x("(.*?)")x",
    R"(/\*.*?\*/)", R"((?:a.*b+){1,1}?)", "[[:digit:]]+", "[^[:space:]]", "[:;]", "[:a-z:]", R"(\[:digit:\])", "a{0,3}", R"(\{,3\})",
    "{,}", R"(\\B)", R"(\xE9)", R"([\xC0-\xFF])", R"([^\x00-\x7F])", R"(\u00A0)", R"(\\xC2\\xA0)", R"(\x1b\[[0-9;]*m)",
    R"(\w+)", R"(\mcat\M)", "café", "ёж", "[à-ÿ]", "s/a/b/", "^s/", R"(\(\d+\))", R"(a\|b)", R"(\d+\+\d+)", R"(\r$)",
    R"(\uFEFF)", "v=.*", ".*drop.*", R"(\$\d+)", "&", R"(C:\\temp)",
};

const Words kSubspecs{
    "&", "<&>", "&&", "& &", "& & &", "(&)", R"(\&lt;)", R"(a \&\& b)", "&;", "&px;", "\"$0\"", R"(A:\tfoo)", "&_old", "pre&post", "X&X", "& # was", "&=1", "x=&",
    "$", "$5", "$0.50", "$0,99", R"($\0)", R"($\1 or $1)", "US$ 10", R"(\1\1)", R"(\\x0A)", R"(\\g<1>)", R"(C:\Users\Local\\/)",
    R"(C:\\temp\\new)", R"(D:\x64\bin)", R"(key:\t&)", R"(A:\n&)", R"(\\U&)", R"(\Users)", "a/b", R"(\x)", R"(\textbf{&})", "",
};

const std::vector<Words> kCommands{
    {"regexp", "-lineanchor", R"(^\s*a.*?b$)"}, {"regexp", "-whole", "-line", R"(^\s*a.*?b$)"},
    {"regexp", "-multiline", R"(^\s*a.*?b$)"}, {"regexp", "-literal", R"(\bfoo)"}, {"regexp", "^(.*?)=.*"},
    {"regsub", "-literal", "(a)", R"($1\/\1)"}, {"regsub", "-verbatim", "a", "&lt; $0"}, {"regsub", "price", "$1"},
    {"regsub", R"(\d+)", "$&"}, {"regsub", "-all", "&", "&amp;"}, {"regsub", "é", R"(\u00e9)"}, {"regsub", R"(\$1)", "$0"},
    {"regsub", "(.*)", R"(<\1>)"}, {"regsub", "-all", "^(.*)$", R"(<\1>)"}, {"regsub", "-all", "(.*)", R"(\1\1)"},
    {"regsub", "-all", "b*", "-"}, {"regsub", "-all", "$", ";"}, {"regsub", "-all", R"(\s*$)", ""},
    {"regsub", "-multiline", "-all", "^(.*)$", R"(<\1>)"}, {"regsub", "-multiline", "-all", R"(.*drop.*\n)", ""},
    {"regsub", "-whole", R"(a\nb)", "x"}, {"regsub", "-whole", "(?s)v=.*", ""}, {"regsub", "-whole", "-line", "v=.*", ""},
    {"regsub", "-whole", R"(v=[^\n]*)", ""}, {"regsub", "-whole", "<ul>.*</ul>", ""}, {"regsub", "-whole", "(.*)", R"(<\1>)"},
    {"regsub", "-whole", R"(\n.*)", "", "-raw"}, {"regexp", "-whole", "v=.*"}, {"regsub", "-z", R"(\n)", "x"},
    {"regsub", ",", R"(\n)", "-eol", "lf", "then", "regexp", R"(\n)"}, {"regsub", "a", R"(&\r\n)", "-eol", "crlf"},
    {"join", R"(\n)", "then", "map", R"(\n ,)"}, {"regsub", "-only", "a", "b"}, {"regsub", "-where", "a", "b", "c"},
    {"regexp", "^a", "then", "regsub", "-only", "1", "X"}, {"regsub", "-count", "a", "b"}, {"regexp", "-marks", "-o", R"(\w+)"},
    {"map", "-words", "cat dog"}, {"wordend", "0"}, {"is", "wordchar"}, {"normalize", "nfc", "then", "regexp", "é"},
    {"lines", "/a/../b/"}, {"lines", "2,5"}, {"lines", "1,/a/"}, {"lines", "/a/,/b/,/c/"}, {"lines", "/a,b/"},
    {"lines", "/a/../b/,/c/"}, {"trim", "-chars", "-_"}, {"trim", "-chars", "_-."}, {"trim", "-chars", " -\t"},
    {"trim", "-chars", "0123456789"}, {"trim", "-chars", "[]"}, {"trim", "-chars", "+-0"}, {"field", "1", "-sep", ";"},
    {"field", "end", "-sep", "/"}, {"field", "2", "-sep", ";", "-keep"}, {"field", "2", "-sep-regexp", "[,;]"},
    {"field", "2", "-sep", ","},
    {"field", "2"}, {"split", R"(\t)"}, {"split", "|"}, {"split", ", "}, {"map", "; ,", "then", "sum", "-field", "2", "-sep", ","},
};

const Words kInputs{
    "", "v=1, a cat\ndrop it, w=2\n", "un café, s'il\nёж и ель, ❤️\n", "word\n",
};
// clang-format on

TEST(FalseAlarms, NoneForCorrectCommands) {
  std::vector<Words> commands = kCommands;
  for (const std::string& pattern : kPatterns) {
    commands.push_back({"regexp", pattern});
    commands.push_back({"regexp", "-o", pattern});
    commands.push_back({"regsub", pattern, "x"});
    commands.push_back({"toupper", "-where", pattern});
  }
  for (const std::string& subspec : kSubspecs) {
    commands.push_back({"regsub", "(cat)", subspec});
    commands.push_back({"regsub", "-all", R"((\d+))", subspec});
  }
  for (const Words& words : commands) {
    for (const std::string& input : kInputs) expect_silence(words, input);
  }
  EXPECT_GT(commands.size(), 300U);
}

TEST(FalseAlarms, NoneWhereTheInputShowsThatTheCommandIsRight) {
  expect_silence({"regsub", R"(\xC3\xA9)", "é"}, "cafÃ©\n");
  expect_silence({"regsub", "-all", R"([\x80-\xFF])", ""}, "café\n");
  expect_silence({"field", "2", "-sep", "[,;]"}, "a[,;]b;c\n");
  expect_silence({"field", "2", "-sep", ","}, "a;b\nc;d,e\n");
  expect_silence({"field", "2", "-sep", ","}, "http://a\n");
  expect_silence({"regsub", "^.*?=(.*)", R"(\1)"}, "a=b=c\n");
  expect_silence({"regsub", "-whole", ".*<b>(.*)</b>.*", R"(\1)"}, "h\n<b>\nx\n</b>\n");
  expect_silence({"regexp", R"(a\Bb)"}, "a\\b\n");
  expect_silence({"field", "2", "-sep", " | "}, "a title\n");
  expect_silence({"field", "2", "-sep", "**"}, "a title\n");
  expect_silence({"regexp", "cafe\u0301"}, "cafe\u0301\n");
  expect_silence({"regexp", "é"}, "é and a\u0300\n");
  expect_silence({"regexp", R"(\mcat\M)"}, "cat भाषा\n");
  expect_silence({"regsub", "-whole", R"(a\r\nb)", "x"}, "a\r\nb\r\n");
  expect_silence({"regsub", "-whole", R"(a\s+b)", "x"}, "a\r\nb\r\n");
  expect_silence({"regsub", "b", R"(&\r\nc)"}, "a\r\nb\r\n");
  expect_silence({"regsub", "-multiline", "b", R"(&\nc)"}, "a\r\nb\r\n");
  expect_silence({"sum", "-field", "=2024", "-csv"}, "city,2024\nRome,1\n");
  expect_silence({"sum", "-field", "2", "-csv", "-header"}, "city,2024\nRome,1\n");
  expect_silence({"sum", "-field", "2", "-csv"}, "city,n,2024\nRome,1,2\n");
  expect_silence({"field", "1", "-sep", ","}, "a,\"b,c\"\n");
  expect_silence({"field", "2", "-sep", ","}, "\"a\",\"b\"\n");
  expect_silence({"if", "$1 > 1"}, "2 1,5\n");
  expect_silence({"if", "$1 > 1"}, "a,1\nb,2\n");
  expect_silence({"sort", "-numeric"}, "N/A\n10\nno value\n9\n");
  expect_silence({"sort", "-numeric", "-decimal", ","}, "1 234,5\n9\n");
  expect_silence({"tally", "-field", "1", "-sep", ",", "then", "lines", "1"}, "a,1\n");
  expect_silence({"tally", "-field", "1", "-sep", ",", "-csv", "then", "field", "2"}, "k,n\na,1\n");
  expect_silence({"field", "200", "-csv"}, "k,n\na,1\n");
  expect_silence({"calc", "$price * 2", "-as", "p", "-csv"}, "k,price\na,1\n");
  expect_silence({"calc", "$n * 2", "-if", "$n", "-as", "m", "-csv"}, "k,n\na,1\n");
  expect_silence({"subst", "-pair", "A", "1"}, "${A}\r\n");
  expect_silence({"sort", "-n", "-numeric"}, "2\n");
  expect_silence({"regsub", "-n", "-only", "a", "b"}, "a\n");
  expect_silence({"join", R"(\n)"}, "a\r\nb\r\n");
  expect_silence({"regsub", "-whole", "v=.*", "v=9"}, "w=2\nv=1");
}

TEST(FalseAlarms, NoneForATotalRowThatIsNotCounted) {
  const std::string table = "a,n\nx,1\ny,1\nTotal,2\n";
  for (Words words : std::vector<Words>{{"lines", "1..end-1"},
                                        {"lines", "1..2"},
                                        {"lines", "end"},
                                        {"regexp", "-v", "Total"},
                                        {"if", "$a != \"Total\""},
                                        {"sort", "then", "regexp", "-v", "Total"}}) {
    words.insert(words.end(), {"then", "sum", "-field", "n", "-csv"});
    expect_silence(words, table);
  }
  expect_silence({"tally", "-field", "a", "-csv"}, table);
  expect_silence({"sum", "-field", "n", "-csv"}, table + "z,1\n");
  expect_silence({"sum", "-field", "n", "-csv"}, "a,n\nx,1\nTotal Recall,1\n");
}

TEST(FalseAlarms, NoneForAnEnsureThatMatchesOneSetting) {
  const Words words{"ensure", "k = 1", "-matching", "k ="};
  for (const std::string input :
       {"#k = 0\n ; k = 5\n// k = 6\nk = 2\n", "[a]\nk = 2\n[b]\nj = 2\n",
        "[a]\n#k = 2\n[b]\n[a]\nk = 3\n", "#k = 0\nx = [\n[1]\n]\nk = 2\n",
        "#k = 0\nx = \"\"\"\n[a]\n\"\"\"\nk = 2\n", "#k = 0\n[ -f x ]\nk = 2\n"}) {
    expect_silence(words, input);
    EXPECT_TRUE(observe(job_of(words), input).ends_with("[0]")) << input;
  }
  expect_silence({"ensure", "k = 1"}, "[a]\nk = 1\n[b]\nk = 1\n");
}

TEST(FalseAlarms, NoneForAPositionThatNamesNoOtherColumn) {
  const std::string table = "start,2,end,score\n1,2,3,4\n";
  for (Words words : std::vector<Words>{{"field", "start,=end"},
                                        {"field", "2,4"},
                                        {"calc", "$end - $start"},
                                        {"calc", "$NF + $(NF - 1) + $2"},
                                        {"toupper"},
                                        {"align"},
                                        {"format", "%s,%s"},
                                        {"lines", "end"},
                                        {"field", "1..3", "then", "field", "end"}}) {
    words.emplace_back("-csv");
    expect_silence(words, table);
  }
}

TEST(FalseAlarms, NoneForANumberThatItsOwnColumnSettles) {
  const std::string table = "n;price;code\n9;3,50;1.250\n3;1,250;2.500\n";
  for (Words words :
       std::vector<Words>{{"sum", "-field", "price"},
                          {"calc", "$n * $price"},
                          {"field", "code"},
                          {"sort", "-field", "code"},
                          {"stats", "sum", "-field", "n", "-by", "code"},
                          {"field", "price,n", "then", "sum", "-field", "1"},
                          {"sum", "-field", "code", "-decimal", ","},
                          {"calc", "$n / 8", "-as", "c", "then", "sum", "-field", "c"},
                          {"calc", "x / 8", "-field", "n", "then", "sum", "-field", "n"}}) {
    words.emplace_back("-csv");
    expect_silence(words, table);
  }
  expect_silence({"sum", "-field", "kg", "-csv"}, "kg,price\n1.250,3.50\n\"1,000\",2\n");
}

TEST(FalseAlarms, NoneForATableThatIsReadCorrectly) {
  expect_silence({"sum", "-field", "n", "-header", "-sep", "\\t"}, "a\tn\n\"x\t1\nb\t2\nc\"\t3\n");
  expect_silence({"field", "1"}, "4\tmy notes\n8\tmail\n");
  expect_silence({"field", "2"}, "\tcc a.c\n\tcc b.c\n");
  expect_silence({"sum", "-field", "n", "-csv"}, "a\tn\n\"two\nlines\"\t1\n");
  for (const char* const table :
       {"#id,name\nx,ann\n", "#,name\n1,ann\n", "# x,y\n1,2\n3,4\n", "# of items,n\n1,2\n3,4\n"})
    expect_silence({"sort", "-csv"}, table);
  expect_silence({"tally"}, "cafe\u0301\nnai\u0308ve\ncafe\u0301\ncafe\n");
}

TEST(FalseAlarms, NoneForAnEscapeThatMeansACharacter) {
  expect_silence({"regsub", "-raw", "-P", R"(\xC4)", "A"}, "Äb\n");
  expect_silence({"regsub", "-raw", "-P", R"(\xC4)", "A"}, "ab\n");
  expect_silence({"regsub", "-raw", "-P", R"(\x1B|\\xC4)", "A"}, "a\xC4\n");
  expect_silence({"regsub", "-raw", "-encoding", "latin1", R"(\xC4)", "A"}, "a\xC4\n");
}

}  // namespace
}  // namespace tstr::testing
