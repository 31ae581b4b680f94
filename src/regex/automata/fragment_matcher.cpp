#include "regex/automata/fragment_matcher.h"

namespace tstr::regex {

FragmentMatcher::FragmentMatcher(const Pattern& pattern)
    : shared_(pattern),
      leftmost_(shared_, root().fragment, Direction::kForward,
                root().shortest ? Dfa::Mode::kLeftmostShortest : Dfa::Mode::kLeftmostLongest),
      forward_(shared_.nfa.size()),
      backward_(shared_.nfa.size()),
      lookaheads_(pattern.lookaheads.size()) {}

void FragmentMatcher::bind(const Subject& subject) {
  subject_ = subject;
  work_ = 0;
  dead_ends_.reset();
  for (LookaheadState& lookahead : lookaheads_) {
    lookahead.work = 0;
    lookahead.matches_at.clear();
  }
}

bool FragmentMatcher::matches(Fragment fragment, Span span) {
  size_t last = kNowhere;
  for_each_end(fragment, span.begin, span.end, [&](size_t end) {
    last = end;
    return true;
  });
  return last == span.end;
}

size_t FragmentMatcher::match_at(size_t begin) {
  size_t best = kNowhere;
  for_each_end(root().fragment, begin, subject_.text.size(),
               [&, longest = !root().shortest](size_t end) {
                 best = end;
                 return longest;
               });
  return best;
}

DeadEnds* FragmentMatcher::dead_ends_if_due(std::optional<DeadEnds>& dead_ends, Span span,
                                            size_t work) const {
  constexpr size_t kPassesWithout = 4;
  if (work <= kPassesWithout * span.size() + shared_.nfa.size()) return nullptr;
  if (!dead_ends) dead_ends.emplace(subject_.text, span, shared_.nfa.size());
  return &*dead_ends;
}

Span FragmentMatcher::search(size_t from) {
  const size_t size = subject_.text.size();
  // A back reference can undo a match, and the next search then starts inside it.
  DeadEnds* const dead_ends = shared_.pattern.root.contents.backref
                                  ? nullptr
                                  : dead_ends_if_due(dead_ends_, {0, size}, work_);
  Span match;
  const auto note_end = [&](size_t end) {
    match.end = end;
    return true;
  };
  scan<Direction::kForward>(leftmost_, from, size, note_end, dead_ends);
  if (match.end == kNowhere) return match;
  for_each_begin(root().fragment, match.end, from, [&](size_t begin) {
    match.begin = begin;
    return true;
  });
  return match;
}

bool FragmentMatcher::holds(uint32_t predicate, size_t at) {
  if (predicate == shared_.nfa.origin_predicate()) return at == subject_.origin;
  LookaheadState& state = lookaheads_[predicate];
  const Fragment fragment = shared_.nfa.lookahead(predicate);
  const size_t size = subject_.text.size();
  const size_t work_before = work_;
  if (state.matches_at.empty() && state.work > size) {
    if (!state.backward) {
      state.backward =
          std::make_unique<Dfa>(shared_, fragment, Direction::kBackward, Dfa::Mode::kAnywhere);
    }
    state.matches_at.resize(size + 1);
    scan<Direction::kBackward>(*state.backward, size, 0, [&](size_t begin) {
      state.matches_at[begin] = true;
      return true;
    });
  }
  bool matched = !state.matches_at.empty() && state.matches_at[at];
  if (state.matches_at.empty()) {
    for_each_end(fragment, at, size, [&](size_t /*end*/) {
      matched = true;
      return false;
    });
  }
  state.work += work_ - work_before;
  return matched != shared_.pattern.lookaheads[predicate].negated;
}

}  // namespace tstr::regex
