// Formats one argument according to a `%` conversion, such as %5d.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "util/buffer.h"

namespace tstr {

enum class PrecisionUnit : uint8_t { kCharacters, kBytes };
enum class IntegerSize : uint8_t { k16Bits, k64Bits, kAny };

struct Conversion {
  char letter = 's';
  bool left = false;
  bool plus = false;
  bool space = false;
  bool zeros = false;
  bool alternate = false;
  IntegerSize size = IntegerSize::k64Bits;
  PrecisionUnit unit = PrecisionUnit::kCharacters;
  size_t width = 0;
  std::optional<size_t> precision;

  void append(std::string_view argument, Buffer& out) const;
};

}  // namespace tstr
