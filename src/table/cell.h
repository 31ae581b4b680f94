// The value of one field of a row, in any kind of table.
#pragma once

#include <cstdint>
#include <string_view>

namespace tstr {

/// Only JSON has types. The other formats write the text of a cell whatever its type is.
enum class CellType : uint8_t {
  kText,
  kNumberOrText,  ///< A number if the text is one in JSON's syntax.
  kJson,          ///< The text is JSON: a number, a boolean, an array or an object.
  kNull,
  kMissing,
};

struct Cell {
  std::string_view text;
  CellType type = CellType::kText;
  std::string_view written = {};  ///< With its quotes and escapes, if it was read from a row.
};

}  // namespace tstr
