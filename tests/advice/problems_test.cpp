// Triggers every Problem that has a suggestion, follows that suggestion, and checks the result.
#include <gtest/gtest.h>

#include "advice/suggestions.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

struct ProblemCase {
  Problem problem;
  /// «A→B» stands for A in the mistaken command, and for B in the corrected one. The file f holds
  /// the line "a", and `p TEXT` gives it other content.
  std::string command;
  std::string meant;  // All that the corrected command prints.
};

// clang-format off
const std::vector<ProblemCase> kProblemCases{
    {Problem::kRecordTooLarge, "tstr toupper -max-record «1→4» -s abc", "ABC\n"},
    {Problem::kInvalidUtf8, R"(p '\351\n'; tstr toupper f «→-encoding latin1»)", "É\n"},
    {Problem::kInvalidInEncoding, R"(p '\201'; tstr bytelength f «-encoding shift_jis→-raw»)", "1\n"},
    {Problem::kInvalidAfterBom, R"(p '\377\376a'; tstr bytelength f «→-raw»)", "3\n"},
    {Problem::kLooksLikeUtf16, R"(p 'a\0b\0c\0d\0\n\0'; tstr length f «→-encoding utf-16le»)", "4\n"},
    {Problem::kUnencodableByte, R"(p '\351\n'; tstr toupper f -to utf-16le «→-encoding latin1» | od -An -tx1)", " c9 00 0a 00\n"},
    {Problem::kUnencodableCharacter, "tregsub a я -encoding latin1 -i f «→-to utf-8»; cat f", "я\n"},
    {Problem::kLossyEncoding, R"(p 'a\355\100\n'; tregsub a b -encoding cp932 -i f «→-to utf-8»; cat f)", "b纊\n"},
    {Problem::kUnsupportedCompression, R"x(p '\004\042\115\030a\n'; lz4() { echo a; }; «tstr toupper -decompress f→lz4 -dc f | tstr toupper»)x", "A\n"},
    {Problem::kEscapeForInvalidByte, R"(p '\304\n'; tregsub -raw '\xC4' A f «→-encoding latin1»)", "A\n"},

    {Problem::kInputIsOutput, "tstr toupper f «>> f→-inplace»; cat f", "A\n"},
    {Problem::kDecompressedInputIsOutput, "gzip f; tstr toupper -decompress f.gz -output «f.gz→g»; cat g", "A\n"},
    {Problem::kDirectoryAsInput, "tregexp a . «→-recursive»", "f:a\n"},
    {Problem::kDirectoryToEdit, "tregsub -i a b . «→-recursive»; cat f", "b\n"},
    {Problem::kBinaryFile, R"(p 'a\0'; tregsub a b -i f «→-raw»; tr '\0' 0 < f)", "b0"},
    {Problem::kOtherHardLinks, "ln f g; tregsub a b -i f «→-rewrite»; cat g", "b\n"},
    {Problem::kDiffInOtherEncoding, R"(p '\377\376a\0'; tregsub a b -recursive . «→-inplace»; tstr trim f)", "b"},
    {Problem::kNoTerminal, "tregsub a b f «-confirm→-inplace»; cat f", "b\n"},
    {Problem::kWarningStopsTreeEdit, R"(p '0-9\n'; tstr trim -chars 0-9 -recursive -i . «→-no-warn»; cat f)", "\n"},
    {Problem::kNothingPassed, "tregexp b -inplace f «→-no-warn»; ls; cat f", "f\n"},

    {Problem::kTitleAboveHeader, R"(p 'Sales\nk,n\na,1\n'; tstr sum -field n -csv f «→-skip 1»)", "1\n"},
    {Problem::kCommentAboveHeader, R"(p '#v2\nk,n\na,1\n'; tstr sum -field n -csv f «→-comment '#'»)", "1\n"},
    {Problem::kPossibleTitle, R"(p 'name\nLee, A\nKim, B, C\n'; tstr toupper -csv f «→-skip 0»)", "name\nLEE, A\nKIM, B, C\n"},
    {Problem::kTitleWouldBeHeader, R"(p 'Sales\nk,n\na,1\n'; tstr field n -csv -inplace f «→-skip 1»; cat f)", "Sales\nn\n1\n"},
    {Problem::kAmbiguousSeparator, R"(p 'a,b;c\nd,e;f\n'; tstr field 2 -csv f «→-sep ';'»)", "c\nf\n"},
    {Problem::kTooManyCells, R"(p 'by,ann\nk,m,n\na,1,2\n'; tstr sum -field 2 -csv f «→-skip 1»)", "1\n"},
    {Problem::kTabInCell, R"(p 'k\na\n'; «tstr append -e '\tb' -tsv f→tstr to csv -tsv f | tstr append -e '\tb' -csv -sep ,»)", "k\na\tb\n"},
    {Problem::kFieldWithoutName, R"(p 'k:n\na b:1\n'; tstr to json -header f «→-sep :»)", "{\"k\":\"a b\",\"n\":1}\n"},
    {Problem::kTabsEscaped, R"(p '{"k":"a\\tb"}'; tstr to «tsv→csv» -json f)", "k\na\tb\n"},
    {Problem::kKeyCountsDiffer, R"(p 'a b c\n'; tstr merge f -on 1,2 -key «1→1,2» -s 'a b')", "a b c\n"},
    {Problem::kInvalidUtf8InMergeFile, R"x(p '\351 1\n'; tstr merge «f→<(iconv -f latin1 -t utf-8 f)» -on 1 -s é)x", "é 1\n"},
    {Problem::kMixedLineEnds, R"(p 'k,n\na,1\rb,2\n'; «cat→tregsub -whole -all '\r\n?' '\n'» f | tstr sum -field n -csv)", "3\n"},
    {Problem::kOnlyOneColumn, R"(p 'k:n\na:1\n'; tstr sum -field n -csv f «→-sep :»)", "1\n"},
    {Problem::kOnlyOneTsvColumn, R"(p 'k,n\na,1\n'; tstr sum -field n «-tsv→-csv» f)", "1\n"},
    {Problem::kQuotedTsvName, R"(p '"k"\t"n"\n"a"\t"1"\n'; tstr sum -field n «-tsv→-csv» f)", "1\n"},
    {Problem::kNameInListWithoutHeader, R"(p 'k n\na 1\n'; tstr sum -field n f «→-header»)", "1\n"},
    {Problem::kNameWithoutHeader, "tstr calc '$n' -s 'a b' «→-var n 2»", "b\n"},
    {Problem::kColumnRenamed, R"(p 'k,jan\na,1\n'; printf 'k,feb\na,2\n' | tstr sum -field 2 -csv f - «→-no-warn»)", "3\n"},
    {Problem::kLookalikeKeys, R"(p 'é\ne\314\201\n'; tstr «→normalize nfc then» tally f)", "2\té\n"},
    {Problem::kFormulasGuarded, "tstr prepend = -csv -s k -s a «→-formulas»", "k\n=a\n"},
    {Problem::kResultIsNotTable, R"(p 'k\nab\n'; tstr length -csv f «-inplace→-output g»; cat f g)", "k\nab\n2\n"},
    {Problem::kOldSeparatorAboveTable, R"(p 'sep=;\nk;n\na;1\n'; tstr field k,n -join , -csv f «-inplace→-output g»; cat g)", "k,n\na,1\n"},
    {Problem::kCommentsDropped, R"(p '#v2\nk\nb\na\n'; tstr sort -csv -comment '#' f «-output f→-inplace»; cat f*)", "#v2\nk\na\nb\n"},
    {Problem::kLineIsNotJson, R"(p 'go\n{"n":1}\n'; tstr sum -field n -json f «→-skip-invalid»)", "1\ntstr sum: warning: skipped 1 line that is not a valid JSON object\n"},
    {Problem::kNoValidLine, R"(p '[{"n":1}]\n'; tstr sum -field n -json f «-skip-invalid→»)", "1\n"},
    {Problem::kKeyIsTaken, R"(tstr calc '$n + 1' «-as→-field» n -json -s '{"n":1}')", "{\"n\":2}\n"},
    {Problem::kEditNeedsField, R"(tstr toupper -json -s '{"k":"a"}' «→-field k»)", "{\"k\":\"A\"}\n"},
    {Problem::kJsonHasNoPositions, R"(tstr «→field a,b then» calc '$2' -json -bare -s '{"b":2,"a":1}')", "2\n"},

    {Problem::kAmbiguousNumber, "tstr sum -s 1,500 «→-decimal .»", "1500\n"},
    {Problem::kBorrowedDecimalMark, R"(p 'a;b\n1,5;1.250\n'; tstr sum -field b -csv f «→-decimal .»)", "1.250\n"},
    {Problem::kOtherDecimalMark, "tstr sum -s 1,5 -decimal «.→,»", "1,5\n"},
    {Problem::kQuotedNumber, R"(tstr sum -field 2 -sep , -s 'a,"7"' «→-csv -no-header»)", "7\n"},
    {Problem::kGroupedDigits, "tstr sum -s 1,200.5 «→-decimal .»", "1200.5\n"},
    {Problem::kDecimalComma, "tstr sum -s 1,5 «→-decimal ,»", "1,5\n"},
    {Problem::kCommaInJsonNumber, R"(tstr «→map ', .' -field n then» sum -field n -json -s '{"n":"1,5"}')", "1.5\n"},
    {Problem::kNumberWithUnit, "tstr sum -s 1K -s 1 «→-units»", "1025\n"},
    {Problem::kUnitDropped, R"(p '5%%\n'; tstr calc 'x * 2' -field 1 -units -inplace f «→-no-warn»; cat f*)", "10\n"},
    {Problem::kTextInTotal, "tstr «→lookup -pair - 0 -field 1 then» stats mean -field 1 -s - -s 2", "1\n"},
    {Problem::kMissingValueInTotal, "tstr «→lookup -pair NA '' then» stats mean -s NA -s 2", "2\n"},
    {Problem::kTextInColumn, "tstr «→lookup -pair - '' -field n then» stats mean -field n -csv -bare -s k,n -s a,- -s b,2", "2\n"},
    {Problem::kTextInExpression, "tstr calc 'x + 1' -field 1 -s a -s 1 «→-if '/[0-9]/'»", "a\n2\n"},
    {Problem::kArithmeticFailed, "tstr calc '1 / x' -s 0 -s 2 «→-if x»", "0\n0.5\n"},
    {Problem::kSeveralCellsInTotal, "tstr sum -csv -s a,b -s 1,200 «→-field b»", "200\n"},

    {Problem::kPatternTooLong, R"(seq 400000 > g; paste -s -d '|' g > h; tregexp -patterns «h→g» -s 7)", "7\n"},
    {Problem::kTooManyPatterns, "seq -f 'a.%g' 200000 > g; tregexp -patterns g -s a.7 «→-literal»", "a.7\n"},
    {Problem::kUnescapedSymbol, "tregexp 'f(' -s 'f(' «→-literal»", "f(\n"},
    {Problem::kPerlRange, R"(tregexp '[a-c-e]' -s - «→-perl»)", "-\n"},
    {Problem::kPerlClassInBrackets, R"(tregexp '[\S]' f «→-perl»)", "a\n"},
    {Problem::kPerlHexEscape, R"(tregexp '\x{61}' f «→-perl»)", "a\n"},
    {Problem::kPerlEscape, R"(tregexp 'a\z' f «→-perl»)", "a\n"},
    {Problem::kPerlQuoting, R"(tregexp «'\Qa.b\E'→-literal a.b» -s a.b -s axb)", "a.b\n"},
    {Problem::kPerlOptions, "tregexp '(?i:A)' f «→-perl»", "a\n"},
    {Problem::kPerlRepeat, "tregexp 'a++' f «→-perl»", "a\n"},
    {Problem::kPerlCount, "tregexp 'a{1,300}' f «→-perl»", "a\n"},
    {Problem::kPerlGroup, "tregsub '(?<=a)b' X -s ab «→-perl»", "aX\n"},
    {Problem::kTclWordBoundary, R"(tregexp -perl '\«y→b»a' f)", "a\n"},
    {Problem::kPerlPatternTooLarge, R"x(tregexp -x "$(seq -f '%g.' -s '|' 15000)" -s 7x «-perl→»)x", "7x\n"},
    {Problem::kOnlyValidInPerl, "tregexp '(?=a)' f «-re2→-perl»", "a\n"},
    {Problem::kUnknownEscapeInReplacement, R"(tregsub -perl a 'C:\data' f «→-verbatim»)", "C:\\data\n"},

    {Problem::kMissingReplacement, "tregsub a «→b» < f", "b\n"},
    {Problem::kUnknownVariable, "tstr calc n f «→-var n 2»", "2\n"},
    {Problem::kVariableIsNotField, "tstr calc '$n' f -var n «x→1»", "a\n"},
    {Problem::kPatternIsNotConstant, "tstr if 'x ~ «$1→p» ' f «→-var p a»", "a\n"},
    {Problem::kWrongNumberOfNames, "tstr calc '1, 2' -as «b→b,c» f", "a 1 2\n"},
    {Problem::kSeveralInputFields, "tstr calc x -as c -field «1,2→2» -s 'a b'", "a b b\n"},
    {Problem::kFormatMissesHeader, R"(p 'k,n\na,1\n'; tstr «format '%2$s,%1$s'→field n,k» -csv -inplace f; cat f)", "n,k\n1,a\n"},
    {Problem::kFormatDropsQuotes, R"(p 'k,n\n"a,b",1\n'; tstr format «%s,%.1f→%.1f -field n» -csv -inplace f; cat f)", "k,n\n\"a,b\",1.0\n"},
    {Problem::kTooFewFields, "tstr format %s-%s f «→-default b»", "a-b\n"},
    {Problem::kNulInShellWord, R"(p 'a b\0'; tstr escape shell f «→-z» | tr '\0' 0)", "'a b'0"},
    {Problem::kNoSuchProgram, "tregsub -command a '«→string »toupper' f", "A\n"},
    {Problem::kUnknownLanguage, "tstr sort -locale «xx-→de» f", "a\n"},
    {Problem::kUnclosedPlaceholder, "tstr subst -s '${A' «→-keep»", "${A\n"},
    {Problem::kUnknownPlaceholder, "tstr subst -s '${A%x}' «→-keep»", "${A%x}\n"},
    {Problem::kNoValueForPlaceholder, "tstr subst -s '${A}' «→-pair A 1»", "1\n"},
    {Problem::kValueNotExpanded, R"(p 'A=1\nB=$A\n'; tstr subst -env-file f -s '${B}' «→-expand»)", "1\n"},
    {Problem::kSectionNotFound, R"(tstr ensure k=1 f «-lines '/^\[s]/../^\[/'→-section s»)", "a\n[s]\nk=1\n"},
    {Problem::kSectionIsRepeated, R"(p '[s]\na\n[s]\n'; tstr ensure k=1 f «-section s→-after /a/»)", "[s]\na\nk=1\n[s]\n"},
    {Problem::kMatchesInTwoSections, R"(p '[s]\nk=0\n[t]\nk=0\n'; tstr ensure k=1 -matching ^k f «→-section t»)", "[s]\nk=0\n[t]\nk=1\n"},
    {Problem::kSeveralMatches, R"(p 'k=0\nkey=0\n'; tstr ensure k=1 -matching ^k«→=» f)", "k=1\nkey=0\n"},
    {Problem::kEditMovesItsPlace, R"(p '[s]\nk=0\n'; tstr ensure k=1 -matching «.→^k» -lines /s/..end f)", "[s]\nk=1\n"},
};
// clang-format on

/// These need permissions or mounts that tests/files sets up, and their fixes are tried there.
constexpr std::array kProblemsWithPermissions{
    Problem::kUnreadableIgnoreRules, Problem::kCannotRename, Problem::kCannotCreateBesideFile};

constexpr std::string_view kFact = "FACT";

std::string suggestion_with_placeholders(Problem problem) {
  return advice::suggestion_for(problem, std::vector<std::string>(2, std::string(kFact)));
}

/// Takes one side of each «A→B».
std::string command_of(std::string text, bool is_corrected) {
  const auto cut = [&](std::string_view from, std::string_view to) {
    for (size_t at = 0; (at = text.find(from)) != std::string::npos;)
      text.erase(at, text.find(to, at) + to.size() - at);
  };
  is_corrected ? cut("«", "→") : cut("→", "»");
  is_corrected ? cut("»", "»") : cut("«", "«");
  return "p() { printf \"$1\" > f; }; " + text;
}

Ran run_in_new_directory(const std::string& command) {
  const Scratch scratch;
  scratch.write("f", "a\n");
  return scratch.run({"bash", "-c", command});
}

TEST(Problems, EachSuggestionIsPrintedAndWorks) {
  for (const auto& [problem, command, meant] : kProblemCases) {
    const std::string said = run_in_new_directory(command_of(command, false)).err;
    const std::string suggestion = suggestion_with_placeholders(problem);
    for (size_t at = 0, end = 0; at < suggestion.size(); at = end + kFact.size()) {
      end = std::min(suggestion.find(kFact, at), suggestion.size());
      EXPECT_NE(said.find(suggestion.substr(at, end - at)), std::string::npos) << command << '\n'
                                                                               << said;
    }
    const Ran corrected = run_in_new_directory(command_of(command, true));
    EXPECT_EQ(corrected.out + corrected.err, meant) << command;
  }
}

TEST(Problems, EachSuggestionHasACase) {
  for (unsigned number = 0; number <= static_cast<unsigned>(Problem::kShellCommand); ++number) {
    const auto problem = static_cast<Problem>(number);
    const std::string suggestion = suggestion_with_placeholders(problem);
    EXPECT_TRUE(suggestion.empty() ||
                std::ranges::count(kProblemCases, problem, &ProblemCase::problem) > 0 ||
                std::ranges::count(kProblemsWithPermissions, problem) > 0)
        << suggestion;
  }
}

}  // namespace
}  // namespace tstr::testing
