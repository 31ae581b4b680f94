// Speeds up sed by skipping lines that the script would only print or delete. It traces the script
// once as if no pattern matched. That result holds until the first line that one of them matches.
#pragma once

#include "sed/addresses.h"
#include "sed/output.h"

namespace tstr::sed {

class Skipper {
 public:
  Skipper(const Script& script, Addresses& addresses) : script_(script), addresses_(addresses) {}

  /// Call this between cycles, when `line` is next. Returns how many lines it has handled.
  size_t skip(size_t line, Input& input, Output& output) {
    if (pause_ > 0) {
      --pause_;
      return 0;
    }
    return try_skip(line, input, output);
  }

  /// Leaves the lines to the interpreter if more patterns than this would have to be searched for.
  void watch_at_most(size_t patterns) { most_watched_ = patterns; }

 private:
  size_t try_skip(size_t line, Input& input, Output& output);
  /// Returns how often a line that matches no pattern is printed, or nullopt if more happens to it.
  std::optional<size_t> walk(size_t line);

  const Script& script_;
  Addresses& addresses_;
  Addresses::Forecast forecast_;
  size_t most_watched_ = SIZE_MAX;
  size_t pause_ = 0;
  size_t failures_ = 0;
};

}  // namespace tstr::sed
