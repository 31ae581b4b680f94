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

/// Fails if a key has no value.
Array::Elements paired(std::vector<std::string> words);

/// From standard input: lines, unless they are said to end in NUL or the last byte is one.
Array::Elements read_elements(bool nul_terminated);

}  // namespace tstr::cli
