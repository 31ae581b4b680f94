// Prints the elements of a `tarray` array as text, and reads them back from text.
#pragma once

#include <optional>

#include "tstr/array.h"
#include "util/buffer.h"

namespace tstr::cli {

enum class Layout : uint8_t { kLines, kNulTerminated, kList };

class ElementPrinter {
 public:
  ElementPrinter(Layout layout, Buffer& out) : layout_(layout), out_(out) {}

  /// Fails if the element would not be read back the same.
  void print(std::string_view name, std::optional<std::string_view> value);
  void finish();

 private:
  Layout layout_;
  Buffer& out_;
};

/// Pairs up alternating keys and values. Fails if the last key has no value.
Array::Elements paired(std::vector<std::string> words);

/// Reads standard input as lines, or as NUL-terminated words if asked to or if it ends in a NUL.
Array::Elements read_elements(bool nul_terminated);

}  // namespace tstr::cli
