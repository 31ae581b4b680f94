// Remembers which lines of a block a pattern matches, for a caller that goes through them in order.
// Searching the block once is much faster than searching each line.
#pragma once

#include <vector>

#include "regex/regex.h"

namespace tstr::regex {

class MatchingLines {
 public:
  /// Each of the lines ends in LF.
  void search(Regex& regex, std::string_view lines) {
    found_.clear();
    next_ = 0;
    regex.line_searcher().find_lines(lines, found_);
  }

  /// Returns the start of the first matching line at or after `from`, or null if there is none.
  const char* first_from(const char* from) {
    while (next_ < found_.size() && found_[next_].data() < from) ++next_;
    return next_ < found_.size() ? found_[next_].data() : nullptr;
  }

 private:
  std::vector<std::string_view> found_;
  size_t next_ = 0;
};

}  // namespace tstr::regex
