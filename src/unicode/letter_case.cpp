#include "unicode/letter_case.h"

#include <array>
#include <cstring>

#include "simd/scanner.h"

namespace tstr {
namespace {

/// The encoded result for each two-byte character (Latin, Greek, Cyrillic, Armenian), or zeros
/// where it is not two bytes. A lookup replaces decoding, a call into ICU and encoding.
using TwoByteTable = std::array<std::array<char, 2>, 0x800>;

template <LetterCase kCase>
const TwoByteTable& two_byte_table() {
  static const TwoByteTable table = [] {
    TwoByteTable made{};
    for (char32_t code = 0x80; code < made.size(); ++code) {
      const char32_t changed = in_case(code, kCase);
      if (utf8::encoded_size(changed) == 2) utf8::encode(changed, made[code].data());
    }
    return made;
  }();
  return table;
}

/// Changes the non-ASCII letters in `copy`, a copy of `text`, up to the first whose size would
/// change. Returns its offset.
size_t patch_non_ascii(std::string_view text, LetterCase letter_case, char* copy) {
  static constexpr Fingerprint kLeads{ByteSet::between(0xC2, 0xF4)};
  const TwoByteTable& table =
      letter_case == LetterCase::kLower   ? two_byte_table<LetterCase::kLower>()
      : letter_case == LetterCase::kUpper ? two_byte_table<LetterCase::kUpper>()
                                          : two_byte_table<LetterCase::kFolded>();
  size_t stop = text.size();
  Scanner(kLeads, text).for_each([&stop, &table, text, letter_case, copy](size_t at) {
    const auto [code, size] = utf8::decode(text, at);
    if (size == 2 && table[code][0] != 0) [[likely]] {
      std::memcpy(copy + at, table[code].data(), 2);
      return true;
    }
    const char32_t changed = in_case(code, letter_case);
    if (utf8::encoded_size(changed) != size) {
      stop = at;
      return false;
    }
    if (changed != code) utf8::encode(changed, copy + at);
    return true;
  });
  return stop;
}

}  // namespace

char32_t in_case(char32_t code, LetterCase letter_case) {
  if (letter_case == LetterCase::kLower) return to_lower(code);
  return letter_case == LetterCase::kUpper ? to_upper(code) : to_lower(to_upper(code));
}

bool append_in_case(std::string_view text, LetterCase letter_case, Buffer& out) {
  bool kept_sizes = true;
  // A letter that changes size invalidates the rest of the copy, so use short chunks after one.
  for (size_t stretch = 4096; !text.empty(); stretch *= 2) {
    const std::string_view part = text.substr(0, utf8::character_start(text, stretch));
    const size_t start = out.size();
    char* const copy = out.extend(part.size());
    kernels().swap_case(part, letter_case == LetterCase::kUpper ? 'a' : 'A', copy);
    size_t done = utf8::is_ascii(part) ? part.size() : patch_non_ascii(part, letter_case, copy);
    if (done < part.size()) {
      const auto [code, size] = utf8::decode(part, done);
      out.truncate(start + done);
      utf8::append(out, in_case(code, letter_case));
      done += size;
      kept_sizes = false;
      stretch = 32;
    }
    text.remove_prefix(done);
  }
  return kept_sizes;
}

std::string fold(std::string_view text, Folding folding) {
  return std::string(FoldedText(folding).assign(text));
}

std::string_view FoldedText::fold_copy(std::string_view original) {
  folded_.clear();
  if (folding_ == Folding::kAscii) {
    kernels().swap_case(original, 'a', folded_.extend(original.size()));
  } else {
    same_offsets_ = append_in_case(
        original, folding_ == Folding::kSimple ? LetterCase::kFolded : LetterCase::kLower, folded_);
  }
  original_ = original;
  folded_cursor_ = original_cursor_ = 0;
  return folded_.view();
}

size_t FoldedText::walk_to(size_t offset) {
  if (offset < folded_cursor_) folded_cursor_ = original_cursor_ = 0;
  while (folded_cursor_ < offset) {
    folded_cursor_ += utf8::decode(folded_.view(), folded_cursor_).size;
    original_cursor_ += utf8::decode(original_, original_cursor_).size;
  }
  return original_cursor_;
}

}  // namespace tstr
