// Watches which lines `ensure -matching` replaces and removes, in case its pattern is too broad.
#pragma once

#include <optional>
#include <string>

#include "io/record.h"
#include "ops/input_warning.h"
#include "scan/sections.h"

namespace tstr {

class EnsureCheck {
 public:
  /// For every line of an input, in order. It throws if matches are in different sections.
  void take_line(const Record& line, bool is_match, bool is_changed);
  /// There is a warning if two or more of the matches were not comments.
  std::optional<InputWarning> warning() const;

 private:
  SectionTracker sections_;
  std::optional<SectionTracker::Section> first_section_;
  size_t first_line_ = 0;
  size_t settings_matched_ = 0;
  size_t settings_changed_ = 0;
  std::string listed_;
};

}  // namespace tstr
