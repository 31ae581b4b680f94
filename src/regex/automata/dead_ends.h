// Keeps a series of searches in one text linear. To be sure that its match is the longest, a search
// may read far past it, as a|a.*b does on a run of a's, and the next search would read all that
// again. But the NFA states that were active past a match led to no other match, and never will. So
// they are recorded at checkpoints, and a later scan stops at a checkpoint if it has no new state.
//
// Each scan must start no earlier than the end of the previous match. A checkpoint is then passed
// at most once for each state of the automaton.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "regex/subject.h"

namespace tstr::regex {

class DeadEnds {
 public:
  /// For scans within `span` of `text`. It takes at most a bit for each byte.
  DeadEnds(std::string_view text, Span span, size_t states)
      : text_(text),
        span_(span),
        states_(states),
        spacing_(std::max(states, kLeastSpacing)),
        seen_((span.size() / spacing_ + 2) * states) {}

  /// The next checkpoint, or the end of the span.
  size_t checkpoint_after(size_t at) const {
    const size_t next = span_.begin + (number_of(at) + 1) * spacing_;
    return std::min(utf8::character_start(text_, next), span_.end);
  }

  /// Records the NFA states that are active at a checkpoint. Returns whether any of them is new.
  bool note(size_t checkpoint, std::u32string_view threads) {
    const size_t row = number_of(checkpoint) * states_;
    bool has_new = false;
    for (const char32_t state : threads) {
      if (state >= states_ || seen_[row + state]) continue;
      seen_[row + state] = has_new = true;
    }
    return has_new;
  }

 private:
  static constexpr size_t kLeastSpacing = 32;

  /// A checkpoint is moved back to the start of its character.
  size_t number_of(size_t at) const {
    return (at - span_.begin + utf8::kLongestSequence - 1) / spacing_;
  }

  std::string_view text_;
  Span span_;
  size_t states_;
  size_t spacing_;
  std::vector<bool> seen_;  // By checkpoint, and then by state.
};

}  // namespace tstr::regex
