// The kinds of error and warning for which a command has something to add, such as the switch that
// would help. Code that is shared between commands never names a switch. It puts one of these in
// its Message instead, and the command that prints the message fills in its own words at that
// point.
#pragma once

#include <cstdint>

namespace tstr {

// A comment lists the facts that go with a problem, if it has any.
enum class Problem : uint8_t {
  // Reading and writing.
  kRecordTooLarge,
  kInvalidUtf8,
  kInvalidInEncoding,
  kInvalidAfterBom,
  kLooksLikeUtf16,  ///< "le" or "be".
  kUnencodableByte,
  kUnencodableCharacter,
  kLossyEncoding,
  kUnsupportedCompression,  ///< A command that reads the format.
  kEscapeForInvalidByte,

  // Files.
  kInputIsOutput,
  kDecompressedInputIsOutput,
  kDirectoryAsInput,
  kDirectoryToEdit,
  kBinaryFile,
  kUnreadableIgnoreRules,
  kCannotRename,
  kCannotCreateBesideFile,
  kOtherHardLinks,
  kDiffInOtherEncoding,
  kNoTerminal,
  kWarningStopsTreeEdit,
  kNothingPassed,

  // Tables.
  kTitleAboveHeader,    ///< The number of lines above the header.
  kCommentAboveHeader,  ///< The same.
  kPossibleTitle,       ///< The same.
  kTitleWouldBeHeader,  ///< The same.
  kAmbiguousSeparator,
  kTooManyCells,
  kTabInCell,
  kFieldWithoutName,
  kTabsEscaped,
  kKeyCountsDiffer,
  kInvalidUtf8InMergeFile,
  kMixedLineEnds,
  kOnlyOneColumn,
  kOnlyOneTsvColumn,
  kQuotedTsvName,
  kNameInListWithoutHeader,
  kNameWithoutHeader,  ///< The name.
  kPositionIsName,     ///< Each such position.
  kColumnRenamed,
  kLookalikeKeys,
  kTotalRow,
  kUnknownKey,
  kFormulasGuarded,
  kResultIsNotTable,
  kOldSeparatorAboveTable,
  kCommentsDropped,
  kLineIsNotJson,
  kNoValidLine,
  kKeyIsTaken,  ///< The key.
  kEditNeedsField,
  kJsonHasNoPositions,

  // Numbers.
  kAmbiguousNumber,
  kBorrowedDecimalMark,  ///< The mark, and the other one.
  kOtherDecimalMark,     ///< The other mark.
  kQuotedNumber,
  kGroupedDigits,
  kDecimalComma,
  kCommaInJsonNumber,
  kNumberWithUnit,
  kUnitDropped,
  kTextInTotal,
  kMissingValueInTotal,  ///< The text.
  kTextInColumn,
  kTextInExpression,
  kArithmeticFailed,
  kSeveralCellsInTotal,

  // Patterns.
  kPatternTooLong,
  kTooManyPatterns,
  kUnescapedSymbol,
  kPerlRange,
  kPerlClassInBrackets,
  kPerlHexEscape,
  kPerlEscape,
  kPerlQuoting,
  kPerlOptions,
  kPerlRepeat,
  kPerlCount,
  kPerlGroup,
  kTclWordBoundary,
  kPerlPatternTooLarge,
  kOnlyValidInPerl,
  kUnknownEscapeInReplacement,

  // Operations.
  kMissingReplacement,  ///< The operand that was given.
  kUnknownVariable,     ///< The name.
  kVariableIsNotField,  ///< The name.
  kPatternIsNotConstant,
  kWrongNumberOfNames,
  kSeveralInputFields,
  kFormatMissesHeader,
  kFormatDropsQuotes,
  kTooFewFields,
  kNulInShellWord,
  kNoSuchProgram,
  kUnknownLanguage,
  kUnclosedPlaceholder,
  kUnknownPlaceholder,
  kNoValueForPlaceholder,
  kValueNotExpanded,
  kPlaceNotFound,
  kSectionNotFound,
  kSectionIsRepeated,
  kMatchesInTwoSections,  ///< The name of the later section.
  kSeveralMatches,
  kEditMovesItsPlace,
  kShellCommand,  // A test relies on this being the last.
};

}  // namespace tstr
