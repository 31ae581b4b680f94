// A table of the general category of every code point. The build generates it from ICU, because
// walking ICU's own data to compile a pattern's \w would take a fifth of the time of a short run.
#pragma once

#include <cstdint>
#include <span>

#include "unicode/char_set.h"

namespace tstr {

/// A range of code points in the same category. It starts right after the previous run.
struct CategoryRun {
  uint32_t last : 24;
  uint32_t category : 8;  ///< A UCharCategory.
};

std::span<const CategoryRun> category_runs();

/// The underscore, and alphabetic characters that are not letters, such as Hindi vowel signs.
std::span<const CharRange> word_parts_besides_letters();

}  // namespace tstr
