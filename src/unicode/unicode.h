// Character classes such as alpha and space, and one-to-one case mappings, based on ICU's data.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "unicode/char_set.h"

namespace tstr {

enum class CharClass : uint8_t {
  kAlnum,
  kAlpha,
  kAscii,
  kBlank,
  kControl,
  kDigit,
  kGraph,
  kLower,
  kPrint,
  kPunct,
  kSpace,
  kUpper,
  kWord,
  kWordOrMark,
  kPerlWord,
  kPerlWordOrMark,
  kAsciiWord,
  kSedWord,  ///< Word characters as the GNU C library defines them.
  kXdigit,
};

bool in_class(char32_t code, CharClass char_class);
CharSet members_of(CharClass char_class);

/// `word_class` must be one of the classes of word characters, kWord to kSedWord.
inline bool is_word(char32_t code, CharClass word_class) {
  constexpr uint64_t kLow = 0x03FF'0000'0000'0000;   // 0-9
  constexpr uint64_t kHigh = 0x07FF'FFFE'87FF'FFFE;  // A-Z, _, a-z
  if (code < 0x80) return ((code < 64 ? kLow : kHigh) >> (code % 64) & 1) != 0;
  return in_class(code, word_class);
}

char32_t to_lower(char32_t code);
char32_t to_upper(char32_t code);
char32_t to_title(char32_t code);

/// `set` with the lower, upper and title case of each member.
CharSet with_other_cases(const CharSet& set);

/// `set` plus every character that has the same case folding as a member, as in Perl.
CharSet with_same_folding(const CharSet& set);

/// The members of a general category, such as Lu or L, or nothing if the name is unknown.
std::optional<CharSet> members_of_category(std::string_view name);
/// The members of a script, such as Greek, or nothing if the name is unknown.
std::optional<CharSet> members_of_script(std::string_view name);

}  // namespace tstr
