// Finds the earliest place where a match of a pattern that ends in $ could start. It walks back
// from the end of the text, so that a pattern such as [ \t]+$ is not tried at every space.
#pragma once

#include <array>
#include <memory>

#include "regex/subject.h"

namespace tstr::regex {

class TailFilter {
 public:
  /// Null unless every match reaches the end of the text, and some characters cannot be in one.
  static std::unique_ptr<TailFilter> compile(const Pattern& pattern);

  size_t first_start(std::string_view text) const {
    size_t start = text.size();
    while (start > 0 && can_be_in_match_[byte_of(text[start - 1])]) --start;
    return start;
  }

 private:
  std::array<bool, 256> can_be_in_match_{};
};

}  // namespace tstr::regex
