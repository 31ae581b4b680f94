#include "advice/suggestions.h"

#include "advice/exp_text.h"
#include "util/shell_word.h"

namespace tstr::advice {
namespace {

std::string for_missing_replacement(std::string_view operand) {
  std::string meant;
  for (const std::string& word : words_for_sed_command(operand)) meant += ' ' + shell_word(word);
  return meant.empty() ? "; usage: tstr regsub EXP SUBSPEC [FILE...]"
                       : ", and the pattern looks like a sed command. Write: tregsub" + meant;
}

}  // namespace

// clang-format off
std::string suggestion_for(Problem problem, std::span<const std::string> facts) {
  using enum Problem;
  switch (problem) {
    case kRecordTooLarge: return "; use -max-record SIZE to raise the limit";
    case kInvalidUtf8: return "; use -encoding NAME to read another encoding";
    case kInvalidInEncoding: return "; check that -encoding is correct, or replace it with -raw to read the input as bytes";
    case kInvalidAfterBom: return "; use -raw to ignore the byte-order mark and read the input as bytes";
    case kLooksLikeUtf16: return "; if it is, use -encoding utf-16" + facts[0];
    case kUnencodableByte: return "; use -encoding NAME to set the encoding of the input";
    case kUnencodableCharacter: return "; use -to utf-8 to write UTF-8 instead";
    case kLossyEncoding: return "; check that -encoding is correct, or use -to utf-8 to convert the file";
    case kUnsupportedCompression: return "; instead of using -decompress, pipe in the output of " + facts[0];
    case kEscapeForInvalidByte: return "; use -encoding latin1 to treat each byte as a character";

    case kInputIsOutput: return "; use -inplace or -output FILE";
    case kDecompressedInputIsOutput: return " with -decompress; use a different file name for -output";
    case kDirectoryAsInput: return "; add -recursive to read the files in it";
    case kDirectoryToEdit: return "; add -recursive to edit the files in it, or remove it from the command";
    case kBinaryFile: return "; use -raw to edit it as bytes, or -encoding NAME if it is UTF-16";
    case kUnreadableIgnoreRules: return "; use -no-ignore to process all files, including ignored ones";
    case kCannotRename: return "; use -rewrite to overwrite the file directly instead of replacing it";
    case kCannotCreateBesideFile: return "; use -rewrite, without -backup, to overwrite the file directly";
    case kOtherHardLinks: return "; use -rewrite to edit a file without breaking its hard links";
    case kDiffInOtherEncoding: return "; use -inplace to make the change directly";
    case kNoTerminal: return "; instead of -confirm, use -diff to preview the changes and then -inplace to make them";
    case kWarningStopsTreeEdit: return "; if the command is correct, add -no-warn";
    case kNothingPassed: return "; if that is what you want, add -no-warn";

    case kTitleAboveHeader: return cat("; add -skip ", facts[0], " to confirm that, or -skip 0 if the first line is the header");
    case kCommentAboveHeader: return cat("; add -comment '#' if all lines that start with # are comments, or else -skip ", facts[0]);
    case kPossibleTitle: return " (add -skip 0 if that is correct)";
    case kTitleWouldBeHeader: return ". To allow that, add -skip " + facts[0];
    case kAmbiguousSeparator: return "; use -sep to choose one";
    case kTooManyCells: return ", or use -sep or -skip if the separator or the header line is wrong";
    case kTabInCell: return "; convert the table to CSV first, with tstr to csv -tsv";
    case kFieldWithoutName: return "; use -sep to set the separator, or choose columns first with the field operation";
    case kTabsEscaped: return "; to keep them as they are, use to csv instead";
    case kKeyCountsDiffer: return "; give -on and -key the same number of columns";
    case kInvalidUtf8InMergeFile: return "; convert this file to UTF-8 first, for example with: iconv -f latin1 -t utf-8";
    case kMixedLineEnds: return R"(. To fix them, run: tregsub -whole -all '\r\n?' '\n')";
    case kOnlyOneColumn: return ". Use -sep to set the separator, or -skip N to skip lines above the header";
    case kOnlyOneTsvColumn: return ". Use -csv instead of -tsv if the separator is not a tab, or -skip N to skip lines above the header";
    case kQuotedTsvName: return ". Use -csv instead of -tsv to read quoted cells";
    case kNameInListWithoutHeader: return "; column names need a header, so use -header, or -csv without -no-header";
    case kNameWithoutHeader: return cat("; use -header, or -csv without -no-header. To make it mean field N instead, add -var ", facts[0], " N");
    case kColumnRenamed: return "; if they are the same column under different names, add -no-warn";
    case kLookalikeKeys: return "; add the step normalize nfc before this one to treat them as the same";
    case kFormulasGuarded: return "; use -formulas to turn this protection off";
    case kResultIsNotTable: return ". To save the result in another file, use -output FILE";
    case kOldSeparatorAboveTable: return ". To write the table without those lines, use -output FILE";
    case kCommentsDropped: return "; to keep them, use -inplace instead of -output";
    case kLineIsNotJson: return "; if the input mixes JSON Lines with other text, add -skip-invalid, which reports how many lines it skips";
    case kNoValidLine: return "; if each record spans several lines, or they are in an array, remove -skip-invalid";
    case kKeyIsTaken: return cat("; choose a new name for -as, or use -field ", shell_word(facts[0]), " instead of -as to replace the value");
    case kEditNeedsField: return "; add -field NAME to say which value to edit";
    case kJsonHasNoPositions: return "; refer to fields by name, or first choose some with the field operation, as in: field NAME,NAME then ...";

    case kAmbiguousNumber: return "; use -decimal . or -decimal , to set the decimal separator";
    case kBorrowedDecimalMark: return cat("; add -decimal '", facts[0], "' to confirm that, or -decimal '", facts[1], "' if it is wrong");
    case kOtherDecimalMark: return cat("; correct the value, or use -decimal ", facts[0], " to change the decimal separator");
    case kQuotedNumber: return "; use -csv to read quoted cells, and add -no-header if the first row is data";
    case kGroupedDigits: return "; use -decimal . to read numbers with thousands separators";
    case kDecimalComma: return "; use -decimal , to read numbers with a decimal comma";
    case kCommaInJsonNumber: return "; if the comma separates thousands, use -decimal . to read it. If it is a decimal comma, replace it in an earlier step, as in: map ', .' -field NAME";
    case kNumberWithUnit: return "; use -units to read it as a number with a unit";
    case kUnitDropped: return "; if that is what you want, add -no-warn";
    case kTextInTotal: return "; check that you chose the right field, and that you used -header if the file has one. If this text means zero, replace it in an earlier step, as in: lookup -pair TEXT 0 -field N";
    case kMissingValueInTotal: return "; if it means that there is no value, make it empty in an earlier step, so that it is skipped";
    case kTextInColumn: return R"(; check that you chose the right column. If this text means "no value", make it empty in an earlier step, as in: lookup -pair TEXT '' -field N)";
    case kTextInExpression: return "; add -header if the first line is a header, or use -if EXPR to process only the lines where EXPR is true";
    case kArithmeticFailed: return "; use -if EXPR to process only the lines where EXPR is true";
    case kSeveralCellsInTotal: return "; use -field LIST to select the columns that contain the numbers";

    case kPatternTooLong: return "; put the alternatives in a file, and use regexp -patterns FILE or regsub -rules FILE";
    case kTooManyPatterns: return "; add -literal if they are plain text, or split the file";
    case kUnescapedSymbol: return ", or use -literal if this is the pattern of regexp or regsub";
    case kPerlRange:
    case kPerlCount: return ", or use -perl";
    case kPerlClassInBrackets: return R"(; use -perl to allow \D, \S and \W too)";
    case kPerlHexEscape: return R"(; use -perl for Perl's \x{...} syntax)";
    case kPerlEscape: return ", or use -perl for Perl syntax";
    case kPerlQuoting: return "; with regexp or regsub, use -literal to match the whole pattern as literal text";
    case kPerlOptions: return "; use -perl for Perl syntax such as (?i:x) and (?P<name>x)";
    case kPerlRepeat: return ". For Perl's *+ and ++, use -perl";
    case kPerlGroup: return ". Use -perl for lookbehind, named groups and other Perl syntax";
    case kTclWordBoundary: return R"(; with -perl, write \b for a word boundary)";
    case kPerlPatternTooLarge: return "; remove -perl, or put the alternatives in a file, and use regexp -patterns FILE or regsub -rules FILE";
    case kOnlyValidInPerl: return "; use -perl instead of -re2, because this pattern is valid in Perl's syntax";
    case kUnknownEscapeInReplacement: return ", or use -verbatim to insert the replacement literally";

    case kMissingReplacement: return for_missing_replacement(facts[0]);
    case kUnknownVariable: return cat(", or define a variable with -var ", facts[0], " VALUE");
    case kVariableIsNotField: return facts[0].empty() ? "; set it to a number with -var" : cat("; set it to a number with -var, or write ${", facts[0], "} for the column with that name");
    case kPatternIsNotConstant: return "; a variable set with -var also works";
    case kWrongNumberOfNames: return "; separate the names with commas, as in -as NAME,NAME";
    case kSeveralInputFields: return "; with -as, select a single field with -field";
    case kFormatMissesHeader:
    case kFormatDropsQuotes: return "; use -field LIST to format individual cells, or tstr field LIST to select and reorder columns";
    case kTooFewFields: return "; use -sep to set the field separator, or -default TEXT to fill in missing fields";
    case kNulInShellWord: return "; use -z if the input is NUL-separated";
    case kNoSuchProgram: return "; -command must start with string, format, tstr or the name of a program";
    case kUnknownLanguage: return " for -locale";
    case kUnclosedPlaceholder: return ", or use -keep to leave it unchanged";
    case kUnknownPlaceholder: return "; use -keep to leave it unchanged, or write $${ for a literal ${";
    case kNoValueForPlaceholder: return "; set each name in the environment or with -pair NAME VALUE, or use -keep to leave a simple ${NAME} unchanged";
    case kValueNotExpanded: return "; use -expand to fill it in, or put the value in single quotes if it is literal";
    case kSectionNotFound: return "; check -lines, or use -section NAME, which creates an INI section if it is missing";
    case kSectionIsRepeated: return "; join the two sections, or choose the place with -after /EXP/ instead of -section";
    case kMatchesInTwoSections: return "; limit -matching to one section, for example with -section " + shell_word(facts[0]);
    case kSeveralMatches: return "; make the -matching pattern more specific, or add -no-warn if the lines are duplicates";
    case kEditMovesItsPlace: return "; anchor the edit to lines that differ from LINE and do not match the -matching pattern";

    // The message is complete, or corrected_command() adds a whole command to it.
    case kPositionIsName:
    case kTotalRow:
    case kUnknownKey:
    case kShellCommand:
    case kPlaceNotFound: break;
  }
  return {};
}
// clang-format on

}  // namespace tstr::advice
