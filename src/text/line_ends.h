// Detects and converts the line endings (LF, CRLF or CR) in a text that holds several lines.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "util/buffer.h"

namespace tstr {

/// CRLF or CR if every line of `text` ends in just that, and otherwise LF.
std::string_view line_end_of(std::string_view text);

/// Appends `text` with `line_end` in place of each LF and CRLF.
void append_with_line_end(std::string_view text, std::string_view line_end, Buffer& out);

/// A copy of a text with LF for every line ending, which can map offsets to and from the original.
class PackedLines {
 public:
  /// Returns false, and stores nothing, if `text` has no carriage returns.
  bool assign(std::string_view text);
  std::string_view text() const { return packed_; }

  /// The middle of a CRLF counts as its end.
  size_t packed_offset(size_t original) const;
  size_t original_offset(size_t packed) const;

 private:
  std::string packed_;
  std::vector<size_t> pairs_;  // Where the LFs are that stand for CRLF.
};

}  // namespace tstr
