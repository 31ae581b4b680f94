// Locates the groups within a known match by Tcl's rules, for a pattern without back references.
// From the outside in and from left to right, each part takes the longest or shortest span that
// lets the rest match. A backward pass marks where the rest can start, so no choice is ever undone.
#pragma once

#include <span>
#include <vector>

#include "regex/automata/fragment_matcher.h"

namespace tstr::regex {

class Dissector {
 public:
  explicit Dissector(FragmentMatcher& fragments) : fragments_(fragments) {}

  /// Sets the groups that take part. `part` matches `span`.
  void dissect(const Part& part, Span span, std::span<Span> groups);

 private:
  void dissect_sequence(const Part& part, Span span, std::span<Span> groups);
  Span last_round(const Part& repeat, Span span);
  void mark_starts(Fragment rest, Span span);
  size_t preferred_end(const Part& part, Span span, size_t earliest, DeadEnds* dead_ends = nullptr);

  FragmentMatcher& fragments_;
  std::vector<bool> marks_;  // By distance from the end of the span.
};

}  // namespace tstr::regex
