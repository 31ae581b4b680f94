#include "regex/automata/dfa.h"

#include <algorithm>

namespace tstr::regex {

Dfa::Dfa(SharedNfa& shared, Fragment fragment, Direction direction, Mode mode)
    : shared_(shared),
      direction_(direction),
      mode_(mode),
      first_(direction == Direction::kForward ? fragment.entry : fragment.exit),
      last_(direction == Direction::kForward ? fragment.exit : fragment.entry),
      edge_column_(shared.alphabet.size()),
      width_(edge_column_ + 1 +
             (shared.nfa.has_predicates() ? shared.nfa.origin_predicate() + 1 : 0)) {
  starts_.fill(kUnknown);
}

size_t Dfa::Hash::operator()(const Threads& threads) const {
  const std::hash<std::u32string> hash;
  return hash(threads.states) + 31 * hash(threads.predicates) + static_cast<size_t>(threads.behind);
}

/// Visits `states` and, where `passes(edge)`, what they lead to, skipping what this pass has seen.
void Dfa::explore(std::u32string_view states, auto passes) {
  pending_.assign(states.begin(), states.end());
  while (!pending_.empty()) {
    const uint32_t state = pending_.back();
    pending_.pop_back();
    if (state == kEndOfRank || shared_.visited[state] == shared_.pass) continue;
    shared_.visited[state] = shared_.pass;
    if (state == last_) continue;
    for (const Nfa::Edge& edge : shared_.nfa.edges(direction_, state)) {
      if (passes(edge)) pending_.push_back(edge.target);
    }
  }
}

uint32_t Dfa::state_of(Threads threads) {
  const auto [entry, is_new] =
      states_.try_emplace(std::move(threads), static_cast<uint32_t>(table_.size()));
  if (!is_new) return entry->second;
  const Threads& added = entry->first;
  constexpr size_t kOverhead = 160;
  bytes_used_ +=
      kOverhead + (width_ + added.states.size() + added.predicates.size()) * sizeof(uint32_t);
  is_full_ = bytes_used_ > kBudget || !allowance_.covers(bytes_used_);
  table_.resize(table_.size() + width_, kUnknown);
  threads_.push_back(&added);
  if (shared_.nfa.has_predicates()) {
    std::vector<uint32_t>& questions = questions_.emplace_back();
    ++shared_.pass;
    if (added.predicates.empty()) {
      explore(added.states, [&](const Nfa::Edge& edge) {
        if (edge.kind == Nfa::Edge::Kind::kPredicate) questions.push_back(edge.label);
        return edge.kind != Nfa::Edge::Kind::kSet;
      });
    }
    std::sort(questions.begin(), questions.end());
    questions.erase(std::unique(questions.begin(), questions.end()), questions.end());
  }
  return entry->second;
}

uint32_t Dfa::learn(uint32_t state, uint32_t predicate) {
  const size_t cell = state + edge_column_ + 1 + predicate;
  if (table_[cell] == kUnknown) {
    Threads threads = *threads_[state / width_];
    threads.predicates.push_back(predicate);
    const uint32_t next = state_of(std::move(threads));
    table_[cell] = next;
  }
  return table_[cell];
}

/// Appends the states that `rank` reaches over `column`. Returns whether it matched before that.
bool Dfa::step_rank(const Threads& from, std::u32string_view rank, uint32_t column,
                    std::u32string& out) {
  const bool forward = direction_ == Direction::kForward;
  const Side before = forward ? from.behind : side(column);
  const Side after = forward ? side(column) : from.behind;
  explore(rank, [&](const Nfa::Edge& edge) {
    switch (edge.kind) {
      case Nfa::Edge::Kind::kFree: return true;
      case Nfa::Edge::Kind::kAssertion:
        return holds_between(static_cast<Assertion>(edge.label), before, after);
      case Nfa::Edge::Kind::kPredicate:
        return std::binary_search(from.predicates.begin(), from.predicates.end(), edge.label);
      case Nfa::Edge::Kind::kSet: break;
    }
    if (column != edge_column_ && shared_.alphabet.is_in(column, edge.label)) {
      out.push_back(edge.target);
    }
    return false;
  });
  return shared_.visited[last_] == shared_.pass;
}

uint32_t Dfa::add_transition(uint32_t state, uint32_t column) {
  const Threads& from = *threads_[state / width_];
  const bool ranked = mode_ == Mode::kLeftmostLongest || mode_ == Mode::kLeftmostShortest;
  Threads to{side(column), from.seeking, {}, {}};
  bool matched = false;
  ++shared_.pass;
  for (std::u32string_view rest = from.states; !rest.empty() && !matched;) {
    const size_t size = ranked ? rest.find(kEndOfRank) + 1 : rest.size();
    const auto start = static_cast<ptrdiff_t>(to.states.size());
    matched = step_rank(from, rest.substr(0, size), column, to.states);
    rest.remove_prefix(size);
    if (matched && mode_ == Mode::kLeftmostShortest)
      to.states.erase(to.states.begin() + start, to.states.end());
    std::sort(to.states.begin() + start, to.states.end());
    to.states.erase(std::unique(to.states.begin() + start, to.states.end()), to.states.end());
    if (std::ssize(to.states) > start) to.states += kEndOfRank;
  }
  if (matched && ranked) to.seeking = false;
  if (to.seeking) to.states += {first_, kEndOfRank};

  uint32_t transition = matched ? kMatched : 0;
  if (to.states.empty()) {
    transition |= kDead;
  } else if (is_full()) {
    forget_all();
    return transition | state_of(std::move(to));
  } else {
    transition |= state_of(std::move(to));
  }
  table_[state + column] = transition;
  return transition;
}

void Dfa::forget_all() {
  bytes_used_ = 0;
  is_full_ = false;
  starts_.fill(kUnknown);
  table_.clear();
  states_.clear();
  threads_.clear();
  questions_.clear();
}

}  // namespace tstr::regex
