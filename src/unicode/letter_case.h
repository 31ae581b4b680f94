// Changes the case of a text one character at a time, and folds case for comparisons.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "simd/ascii.h"
#include "unicode/unicode.h"
#include "util/buffer.h"

namespace tstr {

enum class LetterCase : uint8_t {
  kLower,
  kUpper,
  /// Makes the same letters equal that Unicode's simple case folding does, such as σ, ς and Σ. The
  /// Turkish İ and ı also become i, because Tcl's patterns treat them as its cases.
  kFolded,
};

char32_t in_case(char32_t code, LetterCase letter_case);

/// Appends `text` in that case. Returns whether every character kept its size in bytes.
bool append_in_case(std::string_view text, LetterCase letter_case, Buffer& out);

/// How an operation makes case irrelevant.
enum class Folding : uint8_t {
  kNone,
  kUnicode,  ///< To lower case, as Tcl does.
  kAscii,    ///< Only a-z, and to upper case, as Gforth does.
  kSimple,   ///< To LetterCase::kFolded.
};

inline char32_t fold(char32_t code, Folding folding) {
  if (folding == Folding::kNone) return code;
  if (code >= 0x80 && folding == Folding::kSimple) return in_case(code, LetterCase::kFolded);
  if (code >= 0x80) return folding == Folding::kUnicode ? to_lower(code) : code;
  const char c = static_cast<char>(code);
  return byte_of(folding == Folding::kAscii ? ascii::to_upper(c) : ascii::to_lower(c));
}

std::string fold(std::string_view text, Folding folding);

/// A case-folded copy of a text, for bytewise searches, which can map offsets back to the original.
class FoldedText {
 public:
  explicit FoldedText(Folding folding) : folding_(folding) {}

  /// The result stays valid until the next call.
  std::string_view assign(std::string_view original) {
    return folding_ == Folding::kNone ? original : fold_copy(original);
  }

  /// Maps a character boundary in the copy to the original. It is fastest if the offsets increase.
  size_t original_offset(size_t offset) { return same_offsets_ ? offset : walk_to(offset); }

 private:
  std::string_view fold_copy(std::string_view original);
  size_t walk_to(size_t offset);

  Folding folding_;
  Buffer folded_;
  std::string_view original_;
  bool same_offsets_ = true;  // False after one of the few letters, such as İ, that change size.
  size_t folded_cursor_ = 0;
  size_t original_cursor_ = 0;
};

}  // namespace tstr
