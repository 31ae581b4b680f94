// Finds where fragments of a pattern match in a text, using a DFA for each that is built on first
// use. A back reference is approximated by a pattern that matches everything it could, and more.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "regex/automata/dfa.h"

namespace tstr::regex {

class FragmentMatcher {
 public:
  explicit FragmentMatcher(const Pattern& pattern);

  void bind(const Subject& subject);
  const Subject& subject() const { return subject_; }
  const Part& root() const { return shared_.nfa.root(); }

  /// The number of bytes read so far, for callers that must limit their work.
  size_t work() const { return work_; }

  /// Calls `visit(end)` for each match from `begin`, shortest first, while it returns true.
  void for_each_end(Fragment fragment, size_t begin, size_t limit, auto visit,
                    DeadEnds* dead_ends = nullptr) {
    scan<Direction::kForward>(dfa(forward_, fragment, Direction::kForward), begin, limit, visit,
                              dead_ends);
  }

  /// Calls `visit(begin)` for each match up to `end`, shortest first, while it returns true.
  void for_each_begin(Fragment fragment, size_t end, size_t limit, auto visit) {
    scan<Direction::kBackward>(dfa(backward_, fragment, Direction::kBackward), end, limit, visit);
  }

  bool matches(Fragment fragment, Span span);

  /// Where the preferred match from `begin` ends, or kNowhere.
  size_t match_at(size_t begin);

  /// The leftmost match from `from` on, in one pass forward and one back over the match.
  /// `from` is no earlier than the end of the last match, unless the pattern has back references.
  Span search(size_t from);

  /// Creates and returns `dead_ends` for `span` once `work` is large enough. Returns null until
  /// then.
  DeadEnds* dead_ends_if_due(std::optional<DeadEnds>& dead_ends, Span span, size_t work) const;

 private:
  using DfaByEntry = std::vector<std::unique_ptr<Dfa>>;

  Dfa& dfa(DfaByEntry& made, Fragment fragment, Direction direction) {
    std::unique_ptr<Dfa>& slot = made[fragment.entry];
    if (!slot) slot = std::make_unique<Dfa>(shared_, fragment, direction, Dfa::Mode::kAnchored);
    return *slot;
  }

  template <Direction kDirection>
  void scan(Dfa& dfa, size_t from, size_t limit, auto visit, DeadEnds* dead_ends = nullptr) {
    const auto ask = [this](uint32_t predicate, size_t at) { return holds(predicate, at); };
    const size_t stop = dfa.scan<kDirection>(subject_.text, from, limit, dead_ends, ask, visit);
    work_ += 1 + (kDirection == Direction::kForward ? stop - from : from - stop);
  }

  bool holds(uint32_t predicate, size_t at);

  /// A lookahead is evaluated on demand until that has cost as much as one backward pass over the
  /// whole subject. That pass is then made and its results are stored, which keeps a search linear.
  struct LookaheadState {
    size_t work = 0;
    std::vector<bool> matches_at;
    std::unique_ptr<Dfa> backward;
  };

  SharedNfa shared_;
  Subject subject_;
  Dfa leftmost_;
  DfaByEntry forward_;
  DfaByEntry backward_;
  std::vector<LookaheadState> lookaheads_;
  std::optional<DeadEnds> dead_ends_;
  size_t work_ = 0;
};

}  // namespace tstr::regex
