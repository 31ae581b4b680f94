// A sample from the start of an input. Checks for mistakes in a command see only this much of it.
#pragma once

#include <cstddef>
#include <string>

namespace tstr {

struct InputSample {
  static constexpr size_t kLargest = size_t{64} << 10;

  std::string text;      ///< Decoded. It may end inside a line.
  bool is_all = false;   ///< Whether the input is known to end here.
  bool has_bom = false;  ///< Whether a byte-order mark came before it.
};

}  // namespace tstr
