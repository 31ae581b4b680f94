// Watches which lines `ensure` replaces and removes, in case the pattern that finds them is too
// broad.
#pragma once

#include <optional>
#include <string>

#include "pipeline/insert/sections.h"
#include "text/record.h"
#include "util/input_warning.h"

namespace tstr {

class EnsureCheck {
 public:
  /// Matching comments are normally earlier versions of the setting, and so are not counted.
  explicit EnsureCheck(bool counts_comments) : counts_comments_(counts_comments) {}

  /// For every line of an input, in order. It throws if matches are in different sections.
  void take_line(const Record& line, bool is_match, bool is_changed);
  /// Returns a warning if two or more matches counted, and gets ready for the next input.
  std::optional<InputWarning> end_input();

 private:
  bool counts_comments_;
  SectionTracker sections_;
  std::optional<SectionTracker::Section> first_section_;
  size_t first_line_ = 0;
  size_t settings_matched_ = 0;
  size_t settings_changed_ = 0;
  std::string listed_;
};

}  // namespace tstr
