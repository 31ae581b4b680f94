// Counts the lines of an input that were skipped because they are not JSON objects.
#pragma once

#include "io/reporter.h"
#include "text/record.h"

namespace tstr {

struct SkippedLines {
  size_t count = 0;
  bool has_valid_line = false;

  void add(const SkippedLines& other) {
    count += other.count;
    has_valid_line |= other.has_valid_line;
  }

  /// For the end of an input, which is most likely not JSON Lines if every line was skipped.
  void expect_valid_line() const {
    if (count > 0 && !has_valid_line)
      throw RecordError({"no line is a valid JSON object", Problem::kNoValidLine}, 0);
  }
};

inline void warn_of_skipped_lines(size_t count, const Place& place, Listener& listener) {
  if (count > 0)
    listener.warning(place, {"skipped ", count,
                             count == 1 ? " line that is not a valid JSON object"
                                        : " lines that are not valid JSON objects"});
}

}  // namespace tstr
