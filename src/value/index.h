// A Tcl string index, such as 3 or end-1, which counts characters from the start or from the end.
#pragma once

#include <cstdint>
#include <string_view>

namespace tstr {

struct Index {
  bool from_end = false;
  int64_t offset = 0;

  /// Reads N, M+N, M-N, end, end+N or end-N.
  static Index parse(std::string_view text);

  /// The position in a text of `length` characters; it may lie outside.
  int64_t resolve(size_t length) const {
    return from_end ? static_cast<int64_t>(length) - 1 + offset : offset;
  }

  /// As resolve(), counting the characters of `text` only if it has to.
  int64_t position_in(std::string_view text) const;

  /// The byte offset of that character, clamped to the bounds of `text`.
  size_t offset_in(std::string_view text) const;
};

constexpr Index kEndIndex{true, 0};

}  // namespace tstr
