// Helpers for finding the lines in a block of text in which every line ends in LF.
#pragma once

#include <string_view>

#include "simd/scanner.h"
#include "system/platform.h"

namespace tstr {

/// Calls `visit(begin, end)` for each line, without its LF.
void for_each_line(std::string_view lines, auto visit) {
  static constexpr Fingerprint kNewlines{ByteSet("\n")};
  size_t begin = 0;
  Scanner(kNewlines, lines).for_each([&](size_t end) {
    visit(begin, end);
    begin = end + 1;
    return true;
  });
}

/// The line that holds offset `at`, without its LF.
inline std::string_view line_around(std::string_view lines, size_t at) {
  return {lines.data() + platform::past_last(lines.substr(0, at), '\n'),
          lines.data() + lines.find('\n', at)};
}

/// The offset of the line that follows `line`.
inline size_t offset_after(std::string_view lines, std::string_view line) {
  return static_cast<size_t>(line.data() - lines.data()) + line.size() + 1;
}

}  // namespace tstr
