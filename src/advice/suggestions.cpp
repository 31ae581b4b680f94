#include "advice/suggestions.h"

#include <set>

#include "advice/command_editor.h"
#include "advice/exp_text.h"
#include "util/shell_word.h"

namespace tstr::advice {
namespace {

std::string for_missing_replacement(std::string_view operand) {
  std::string meant;
  for (const std::string& word : words_for_sed_command(operand)) meant += ' ' + shell_word(word);
  return meant.empty() ? "; write tstr regsub EXP SUBSPEC [FILE...]"
                       : ", as this is sed's command. Write: tregsub" + meant;
}

/// The LIST that selects the lines under an INI heading.
std::string lines_under(std::string_view heading) {
  std::string list = R"(/^\s*)";
  for (const char c : heading)
    list +=
        cat(std::string_view(R"(\^$.|?*+()[{}/)").find(c) == std::string_view::npos ? "" : "\\", c);
  return list + R"(/../^\s*\[/)";
}

std::optional<CommandLine> without_last_row(const CommandLine& line) {
  // Another input might have no row of totals, and would then lose a row of data.
  if (line.files.size() > 1 || line.run_switches.has("recursive") || line.run_switches.has("r"))
    return std::nullopt;
  return CommandEditor(line, 0).precede("lines", {"1..end-1"}).line();
}

std::optional<CommandLine> as_latin1(const CommandLine& line) {
  CommandEditor fix(line, 0);
  fix.add("encoding", {"latin1"});
  // Otherwise standard output would be converted to UTF-8.
  if (!line.run_switches.has("to")) fix.add("to", {"same"});
  return fix.line();
}

using Positions = std::set<std::string, std::less<>>;

/// Turns start,end into start,=end.
std::string list_with_names(std::string_view list, const Positions& positions) {
  std::string result;
  while (!list.empty()) {
    size_t size = 0;
    while (size < list.size() && list[size] != ',' && !list.substr(size).starts_with(".."))
      size += list[size] == '\\' ? 2U : 1U;
    if (positions.contains(list.substr(0, size))) result += '=';
    const std::string_view item =
        list.substr(0, size + (size < list.size() && list[size] == '.' ? 2 : 1));
    result += item;
    list.remove_prefix(item.size());
  }
  return result;
}

/// Turns $2024 into ${2024}.
std::string expression_with_names(std::string_view source, const Positions& positions) {
  std::string result;
  bool is_in_text = false;
  for (size_t at = 0, size = 0; at < source.size(); at += size) {
    size = source[at] == '\\' ? 2 : 1;
    is_in_text ^= source[at] == '"';
    const bool is_field = source[at] == '$' && !is_in_text;
    while (is_field && at + size < source.size() && ascii::is_alnum(source[at + size])) ++size;
    const std::string_view token = source.substr(at, size);
    result +=
        is_field && positions.contains(token.substr(1)) ? cat("${", token.substr(1), '}') : token;
  }
  return result;
}

std::optional<CommandLine> with_names(const InputWarning& warning, CommandLine line) {
  const Positions positions(warning.facts().begin(), warning.facts().end());
  const std::vector<std::string> before = words_for(line);
  Call& call = line.calls[warning.step];
  const std::string_view operation = call.operation->usage.name;
  if (operation == "field") call.operands[0] = list_with_names(call.operands[0], positions);
  if (operation == "calc" || operation == "if")
    call.operands[0] = expression_with_names(call.operands[0], positions);
  for (auto& [name, values] : call.switches.all()) {
    if (name == "field" || name == "by" || name == "sum")
      values[0] = list_with_names(values[0], positions);
    if (name == "if") values[0] = expression_with_names(values[0], positions);
  }
  return words_for(line) == before ? std::nullopt : std::optional(line);
}

}  // namespace

std::optional<CommandLine> corrected_command(const InputWarning& warning, const CommandLine& line) {
  switch (warning.problem()) {
    case Problem::kTotalRow: return without_last_row(line);
    case Problem::kPositionIsName: return with_names(warning, line);
    case Problem::kPossibleTitle: return CommandEditor(line, 0).add("skip", warning.facts()).line();
    case Problem::kEscapeForInvalidByte: return as_latin1(line);
    default: return std::nullopt;
  }
}

// clang-format off
std::string suggestion_for(Problem problem, std::span<const std::string> facts) {
  using enum Problem;
  switch (problem) {
    case kRecordTooLarge: return "; -max-record SIZE raises the limit";
    case kInvalidUtf8: return "; -encoding NAME reads another encoding";
    case kInvalidInEncoding: return "; -encoding NAME says what the input is, and -raw takes it as bytes";
    case kInvalidAfterBom: return "; -raw ignores the mark";
    case kLooksLikeUtf16: return "; if so, give -encoding utf-16" + facts[0];
    case kUnencodableByte: return "; -encoding NAME says what the input is";
    case kUnencodableCharacter: return "; -to utf-8 can";
    case kLossyEncoding: return "; check -encoding, or convert the file with -to utf-8";
    case kUnsupportedCompression: return cat("-decompress cannot read the ", facts[0], " format, so this file is not decompressed; pipe it in with ", facts[1]);
    case kEscapeForInvalidByte: return "; -encoding latin1 makes each byte a character";

    case kInputIsOutput: return "; use -inplace or -output FILE";
    case kDecompressedInputIsOutput: return "-decompress cannot write its input back; give -output another name";
    case kDirectoryAsInput: return "; -recursive takes the files in it";
    case kDirectoryToEdit: return "; add -recursive to edit the files in it, or leave it out";
    case kBinaryFile: return "; -raw edits it as bytes, and -encoding reads UTF-16";
    case kUnreadableIgnoreRules: return "; -no-ignore does without it";
    case kCannotRename: return "; to write through the file itself, give -rewrite";
    case kCannotCreateBesideFile: return "; to write through the file itself, give -rewrite, with no -backup";
    case kOtherHardLinks: return "; -rewrite writes through them";
    case kDiffInOtherEncoding: return "; -inplace makes the change";
    case kNoTerminal: return "-confirm asks on a terminal, and there is none; -diff shows the changes, and -inplace makes them";
    case kWarningStopsTreeEdit: return "; if the command is right, add -no-warn";
    case kNothingPassed: return "; if that is what you want, add -no-warn";

    case kTitleAboveHeader: return cat("; -skip ", facts[0], " says so. If the first row is the header, give -skip 0");
    case kPossibleTitle: return " (-skip 0 confirms that)";
    case kTitleWouldBeHeader: return ". To allow that, add -skip " + facts[0];
    case kAmbiguousSeparator: return "; -sep says which does";
    case kTooManyCells: return ", or check -sep and -skip";
    case kMixedLineEnds: return R"(. To fix them, run tregsub -whole -all '\r\n?' '\n')";
    case kOnlyOneColumn: return "; -sep says what divides them, and -skip N skips lines above the header";
    case kNameInListWithoutHeader: return "; for names, give -csv or -header";
    case kNameWithoutHeader: return cat(", so give -csv or -header; or number the field with -var ", facts[0], " N");
    case kColumnRenamed: return "; if they hold the same thing, add -no-warn";
    case kFormulasGuarded: return "; -formulas leaves it out";
    case kResultIsNotTable: return ". To save it in another file, use -output FILE";
    case kOldSeparatorAboveTable: return ". To write the table without them, use -output FILE";

    case kAmbiguousNumber: return "; -decimal . or -decimal , says which is the decimal mark";
    case kBorrowedDecimalMark: return cat("; add -decimal '", facts[0], "' to confirm that, or -decimal '", facts[1], "' if it is wrong");
    case kOtherDecimalMark: return "; mend it, or give -decimal " + facts[0];
    case kQuotedNumber: return "; for cells in quotes, give -csv, and -no-header if the first row is data";
    case kGroupedDigits: return "; for grouped digits, give -decimal .";
    case kDecimalComma: return "; for a decimal comma, give -decimal ,";
    case kTextInTotal: return "; pick the field of the numbers, with -header if the first line names them; or drop such records first, as with is double -field N";
    case kTextInTableTotal: return "; pick the field of the numbers; or drop such records first, as with if 'x < 0 || x >= 0' -field N";
    case kTextInExpression: return "; -if EXPR leaves such records alone, and -header a first line of names";
    case kArithmeticFailed: return "; -if EXPR leaves such records alone";
    case kSeveralCellsInTotal: return "; -field LIST says which hold the numbers";

    case kPatternTooLong: return "; for many words, use map -table";
    case kUnescapedSymbol: return ", or use -literal";
    case kPerlRange:
    case kPerlCount: return ", or give -perl";
    case kPerlClassInBrackets: return ", and with -perl the others too";
    case kPerlHexEscape: return R"(; for Perl's \x{...}, give -perl)";
    case kPerlEscape: return ", or give -perl for Perl's patterns";
    case kPerlQuoting: return "; -literal takes a whole pattern as plain text";
    case kPerlOptions: return "; for Perl's, such as (?i:x) and (?P<name>x), give -perl";
    case kPerlRepeat: return ". For Perl's *+ and ++, give -perl";
    case kPerlGroup: return "; for lookbehind, names and the rest of Perl's, give -perl";
    case kTclWordBoundary: return R"(; with -perl a word boundary is \b)";
    case kPerlPatternTooLarge: return "; leave out -perl, or use map -table";
    case kUnknownEscapeInReplacement: return ", or give -verbatim";

    case kMissingReplacement: return for_missing_replacement(facts[0]);
    case kUnknownVariable: return cat(", or give -var ", facts[0], " VALUE");
    case kVariableIsNotField: return cat("-var ", facts[0], " is no number of a field; write ${", facts[0], "} for the column");
    case kPatternIsNotConstant: return R"(after ~ stands /EXP/, "EXP" or a name that -var gives)";
    case kWrongNumberOfNames: return cat("-as needs a NAME for each of the ", facts[0], " values, with commas between");
    case kSeveralInputFields: return "with -as, -field names the one field that x stands for";
    case kFormatMissesHeader: return "; -field LIST formats cells where they are, and field LIST picks and reorders columns";
    case kFormatDropsQuotes: return "; -field LIST formats cells where they stand, and field LIST reorders them";
    case kTooFewFields: return "; -sep says what divides them, and -default TEXT stands for a missing one";
    case kNulInShellWord: return "; use -z if NULs end the records";
    case kNoSuchProgram: return "; -command takes a program, or string, format or tstr";
    case kUnknownLanguage: return " in -locale";
    case kUnclosedPlaceholder: return ", or give -keep";
    case kUnknownPlaceholder: return "; -keep leaves it as it stands, and $${ gives a plain ${";
    case kNoValueForPlaceholder: return "; set each in the environment or with -pair NAME VALUE. -keep leaves a plain ${NAME} as it stands";
    case kSectionNotFound: return cat("no line is in -lines ", facts[0], "; add its heading first, with ensure HEADING");
    case kMatchesInTwoSections: return cat("-matching matches this line ", facts[0], ", so one section would lose its setting; choose a section, as with -lines ", shell_word(lines_under(facts[1])));
    case kSeveralMatches: return cat("-matching matches ", facts[0], " lines, so this replaces or removes ", facts[1], "; make the pattern more specific, or add -no-warn if they are duplicates");
    case kEditMovesItsPlace: return "; bound it by lines that neither LINE nor -matching matches";

    // The message is complete, or corrected_command() adds a whole command to it.
    case kPositionIsName:
    case kTotalRow:
    case kShellCommand:
    case kPlaceNotFound: break;
  }
  return {};
}
// clang-format on

}  // namespace tstr::advice
