// Finds where paragraphs end. The empty lines after a paragraph, called its gap, belong to it.
#pragma once

#include <string_view>

#include "text/record.h"

namespace tstr {

/// Where a paragraph's text, its last line end and its gap end, as offsets from its start.
struct ParagraphEnds {
  size_t text;
  size_t line_end;
  size_t gap;
};

class ParagraphFinder {
 public:
  explicit ParagraphFinder(CrRole cr_role) : cr_role_(cr_role) {}

  /// The size of the empty lines at the front of `text`.
  size_t gap(std::string_view text) const;
  ParagraphEnds first(std::string_view text) const;
  /// Returns the start of the last paragraph after a gap, or 0. None starts before `searched`.
  size_t last_start(std::string_view text, size_t searched) const;

 private:
  size_t end_at_front(std::string_view text) const;
  size_t end_at_back(std::string_view text) const;

  CrRole cr_role_;
};

}  // namespace tstr
