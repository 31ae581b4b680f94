#include "unicode/unicode.h"

#include <unicode/uchar.h>
#include <unicode/uniset.h>

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <vector>

#include "unicode/category_runs.h"
#include "unicode/icu.h"

namespace tstr {
namespace {

/// A class is some general categories and some further characters.
struct Definition {
  uint32_t categories;
  std::span<const CharRange> extras;
};

Definition definition_of(CharClass char_class) {
  static constexpr std::array kAscii{CharRange{0, 0x7F}};
  static constexpr std::array kBlank{CharRange{'\t', '\t'}, CharRange{' ', ' '}};
  static constexpr std::array kHex{CharRange{'0', '9'}, CharRange{'A', 'F'}, CharRange{'a', 'f'}};
  static constexpr std::array kSpace{CharRange{'\t', '\r'},     CharRange{0x85, 0x85},
                                     CharRange{0x180E, 0x180E}, CharRange{0x200B, 0x200B},
                                     CharRange{0x2060, 0x2060}, CharRange{0xFEFF, 0xFEFF}};
  constexpr uint32_t kGraph = U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK | U_GC_P_MASK | U_GC_S_MASK;
  constexpr uint32_t kWord = U_GC_L_MASK | U_GC_ND_MASK | U_GC_PC_MASK;
  constexpr uint32_t kPerlWord = U_GC_L_MASK | U_GC_N_MASK;
  static constexpr std::array kUnderscore{CharRange{'_', '_'}};
  static constexpr std::array kAsciiWord{CharRange{'0', '9'}, CharRange{'A', 'Z'},
                                         CharRange{'_', '_'}, CharRange{'a', 'z'}};
  switch (char_class) {
    case CharClass::kAlnum: return {U_GC_L_MASK | U_GC_ND_MASK, {}};
    case CharClass::kAlpha: return {U_GC_L_MASK, {}};
    case CharClass::kAscii: return {0, kAscii};
    case CharClass::kBlank: return {0, kBlank};
    case CharClass::kControl: return {U_GC_CC_MASK | U_GC_CF_MASK | U_GC_CO_MASK, {}};
    case CharClass::kDigit: return {U_GC_ND_MASK, {}};
    case CharClass::kGraph: return {kGraph, {}};
    case CharClass::kLower: return {U_GC_LL_MASK, {}};
    case CharClass::kPrint: return {kGraph | U_GC_Z_MASK, {}};
    case CharClass::kPunct: return {U_GC_P_MASK, {}};
    case CharClass::kSpace: return {U_GC_Z_MASK, kSpace};
    case CharClass::kUpper: return {U_GC_LU_MASK, {}};
    case CharClass::kWord: return {kWord, {}};
    case CharClass::kWordOrMark: return {kWord | U_GC_M_MASK, {}};
    case CharClass::kPerlWord: return {kPerlWord, kUnderscore};
    case CharClass::kPerlWordOrMark: return {kPerlWord | U_GC_M_MASK, kUnderscore};
    case CharClass::kAsciiWord: return {0, kAsciiWord};
    case CharClass::kSedWord: return {U_GC_L_MASK | U_GC_ND_MASK, word_parts_besides_letters()};
    case CharClass::kXdigit: break;
  }
  return {0, kHex};
}

CharSet members_of(uint32_t categories) {
  std::vector<CharRange> ranges;
  char32_t first = 0;
  for (const CategoryRun run : category_runs()) {
    if ((U_MASK(run.category) & categories) != 0) {
      if (ranges.empty() || ranges.back().last + 1 != first) ranges.push_back({first, first});
      ranges.back().last = run.last;
    }
    first = run.last + 1U;
  }
  return CharSet(std::move(ranges));
}

CharSet members_of(const icu::UnicodeSet& set) {
  std::vector<CharRange> ranges(static_cast<size_t>(set.getRangeCount()));
  for (int32_t i = 0; CharRange & range : ranges) {
    range = {static_cast<char32_t>(set.getRangeStart(i)),
             static_cast<char32_t>(set.getRangeEnd(i))};
    ++i;
  }
  return CharSet(std::move(ranges));
}

/// ICU leaves a code past Unicode, and so an invalid byte, as it is.
char32_t apply(UChar32 (*mapping)(UChar32), char32_t code) {
  return static_cast<char32_t>(mapping(static_cast<UChar32>(code)));
}

}  // namespace

bool in_class(char32_t code, CharClass char_class) {
  if (utf8::is_invalid_byte(code)) return false;
  const auto [categories, extras] = definition_of(char_class);
  if ((U_GET_GC_MASK(static_cast<UChar32>(code)) & categories) != 0) return true;
  const auto next = std::partition_point(extras.begin(), extras.end(),
                                         [code](CharRange range) { return range.last < code; });
  return next != extras.end() && next->first <= code;
}

CharSet members_of(CharClass char_class) {
  const auto [categories, extras] = definition_of(char_class);
  CharSet further(std::vector(extras.begin(), extras.end()));
  return categories == 0 ? further : members_of(categories) | further;
}

char32_t to_lower(char32_t code) { return apply(u_tolower, code); }
char32_t to_upper(char32_t code) { return apply(u_toupper, code); }
char32_t to_title(char32_t code) { return apply(u_totitle, code); }

CharSet with_other_cases(const CharSet& set) {
  constexpr char32_t kLastCased = 0x1FFFF;
  std::vector<CharRange> ranges(set.ranges().begin(), set.ranges().end());
  for (const auto [first, last] : set.ranges()) {
    for (char32_t code = first; code <= std::min(last, kLastCased); ++code) {
      for (const char32_t other : {to_lower(code), to_upper(code), to_title(code)}) {
        if (other < first || other > last) ranges.push_back({other, other});
      }
    }
  }
  return CharSet(std::move(ranges));
}

CharSet with_same_folding(const CharSet& set) {
  icu::UnicodeSet closed;
  for (const auto [first, last] : set.ranges())
    closed.add(static_cast<UChar32>(first), static_cast<UChar32>(last));
  closed.closeOver(USET_CASE_INSENSITIVE);
  return members_of(closed);
}

std::optional<CharSet> members_of_category(std::string_view name) {
  const int32_t mask = name.size() > 2 ? UCHAR_INVALID_CODE
                                       : u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK,
                                                                std::string(name).c_str());
  if (mask == UCHAR_INVALID_CODE) return std::nullopt;
  return members_of(static_cast<uint32_t>(mask));
}

std::optional<CharSet> members_of_script(std::string_view name) {
  const int32_t script = u_getPropertyValueEnum(UCHAR_SCRIPT, std::string(name).c_str());
  if (script == UCHAR_INVALID_CODE) return std::nullopt;
  UErrorCode status = U_ZERO_ERROR;
  icu::UnicodeSet members;
  members.applyIntPropertyValue(UCHAR_SCRIPT, script, status);
  icu_support::check(status);
  return members_of(members);
}

}  // namespace tstr
