// Matches patterns that have back references. It tries each way to split the text among the parts
// of the pattern, in Tcl's order of preference, and uses DFAs to propose only feasible ends. Its
// stacks are on the heap. The problem is NP-hard, so the work spent on one text is limited.
#pragma once

#include <set>
#include <span>
#include <tuple>
#include <vector>

#include "regex/automata/fragment_matcher.h"

namespace tstr::regex {

class Backtracker {
 public:
  static constexpr size_t kWorkLimit = 200'000'000;
  static constexpr size_t kWorkLimitPerByte = 200;
  static constexpr size_t kStackLimit = size_t{512} << 20;

  Backtracker(const Pattern& pattern, FragmentMatcher& fragments)
      : fragments_(fragments), nocase_(pattern.nocase), groups_(pattern.groups + 1) {}

  void reset_work() { work_ = 0; }

  /// Fills `groups` if a match starts at `bound.begin`. `bound` is the match that the DFAs prefer
  /// there. A real match cannot be better than it.
  bool match(Span bound, std::span<Span> groups);

 private:
  /// A goal is to match `part`, from its child or iteration `step` on, against `span`, and then to
  /// achieve goal `next`.
  struct Goal {
    const Part* part;
    Span span;
    size_t step;
    size_t next;
    size_t instance = 0;  // Tells one use of a repeat from another.
  };

  /// A goal with options left to try, and the sizes of the stacks when it was met.
  struct Choice {
    size_t goal;
    size_t options;
    size_t goals;
    size_t trail;
  };

  // The functions below return the next goal, or one of these two values.
  static constexpr size_t kFailed = kNowhere;
  static constexpr size_t kMatched = kNowhere - 1;
  size_t pursue(size_t index);
  size_t pursue_repeat(size_t index);
  size_t take_next_option();

  size_t add_goal(const Goal& goal);
  void open_choice(size_t goal);
  void offer_ends(const Part& part, Span span);
  void set_group(size_t number, Span span);
  void charge(size_t work);

  FragmentMatcher& fragments_;
  bool nocase_;
  size_t work_ = 0;
  size_t instances_ = 0;
  std::vector<Span> groups_;
  std::vector<Goal> goals_;
  std::vector<Choice> choices_;
  std::vector<size_t> options_;                 // Ends or branches; the best is on top.
  std::vector<std::pair<size_t, Span>> trail_;  // Earlier values of groups, for undoing.
  std::set<std::tuple<size_t, size_t, size_t>> rounds_tried_;
};

}  // namespace tstr::regex
