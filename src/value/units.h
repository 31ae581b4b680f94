// Separates a number such as 95%, $4.10 or 1.5G from its unit.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tstr {

struct Quantity {
  std::string number;  ///< With its sign. It is a number with one decimal separator or the other.
  std::string_view symbol;       ///< The unit, as it is written.
  std::optional<int64_t> bytes;  ///< If the unit is a size, how many bytes it stands for.

  /// Two quantities can be compared or added if this is the same for both.
  std::string_view dimension() const { return bytes ? "bytes" : symbol; }
};

/// Returns nothing unless `text` is a number with a percent sign, a currency sign or a size.
std::optional<Quantity> split_unit(std::string_view text);

}  // namespace tstr
