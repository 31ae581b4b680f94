// A DFA for one fragment of an NFA. Transitions are built as the text needs them, and are all
// discarded when they exceed a memory budget. A step is a table lookup, or at worst an NFA pass.
//
// Assertions such as $ depend on the next character, so a match is reported one step late, by the
// transition that leaves the position where the match ends.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "regex/automata/alphabet.h"
#include "regex/automata/cache_budget.h"
#include "regex/automata/dead_ends.h"
#include "regex/automata/nfa.h"

namespace tstr::regex {

/// What all the DFAs of one pattern share.
struct SharedNfa {
  explicit SharedNfa(const Pattern& source)
      : pattern(source), nfa(source), alphabet(source), visited(nfa.size()) {}

  const Pattern& pattern;
  Nfa nfa;
  Alphabet alphabet;
  std::vector<uint64_t> visited;  ///< By state: the last pass that saw it.
  uint64_t pass = 0;
};

class Dfa {
 public:
  /// Where matches may start. In the leftmost modes threads are ranked by their start, and a match
  /// ends all that rank lower, so the last match reported is the one that Tcl prefers.
  enum class Mode : uint8_t { kAnchored, kAnywhere, kLeftmostLongest, kLeftmostShortest };

  Dfa(SharedNfa& shared, Fragment fragment, Direction direction, Mode mode);

  /// Reads from `at` up to `limit`, and calls `on_match(position)` at each match's end while that
  /// returns true. Calls `holds(predicate, position)` as needed. Returns where it stopped. A
  /// forward scan also stops at a dead end, if given the `dead_ends` of a span that ends at
  /// `limit`.
  template <Direction kDirection>
  size_t scan(std::string_view text, size_t at, size_t limit, DeadEnds* dead_ends, auto holds,
              auto on_match) {
    size_t pause = dead_ends == nullptr ? limit : dead_ends->checkpoint_after(at);
    constexpr bool kForward = kDirection == Direction::kForward;
    const bool has_predicates = shared_.nfa.has_predicates();
    uint32_t state = start_state(read<!kForward>(text, at).column);
    while (true) {
      if (has_predicates) [[unlikely]] {
        for (const uint32_t predicate : std::span(questions_[state / width_])) {
          if (holds(predicate, at)) state = learn(state, predicate);
        }
      }
      const auto [column, size] = read<kForward>(text, at);
      uint32_t next = table_[state + column];
      if (next >= kDead) {
        if (next == kUnknown) next = add_transition(state, column);
        if ((next & kMatched) != 0 && !on_match(at)) return at;
        if ((next & kDead) != 0) return at;
        next &= ~kMatched;
      }
      if (at == pause) [[unlikely]] {
        if (at == limit || dead_ends == nullptr) return at;
        const Threads& threads = *threads_[next / width_];
        if (!threads.seeking && !dead_ends->note(at, threads.states)) return at;
        pause = dead_ends->checkpoint_after(at);
      }
      state = next;
      at = kForward ? at + size : at - size;
    }
  }

  // For LineDfa, which steps by bytes. The pattern has no predicates.
  uint32_t state_after(uint32_t column) { return start_state(column); }
  /// Returns nothing if a match ends before `column`. If is_full(), a step discards all states.
  std::optional<uint32_t> step(uint32_t state, uint32_t column) {
    const uint32_t known = table_[state + column];
    const uint32_t next = known == kUnknown ? add_transition(state, column) : known;
    return (next & kMatched) != 0 ? std::nullopt : std::optional(next);
  }
  bool is_full() const { return is_full_; }

 private:
  // A state is the offset of its row. A transition adds these flags to its target.
  static constexpr uint32_t kMatched = uint32_t{1} << 31;
  static constexpr uint32_t kDead = uint32_t{1} << 30;
  static constexpr uint32_t kUnknown = UINT32_MAX;
  static constexpr size_t kBudget = size_t{16} << 20;

  /// What a state stands for.
  struct Threads {
    Side behind = Side::kEdge;
    bool seeking = false;       ///< Whether a match may still start further on.
    std::u32string predicates;  ///< The predicates known to hold here.
    std::u32string states;      ///< NFA states, with kEndOfRank after each rank.

    bool operator==(const Threads&) const = default;
  };
  struct Hash {
    size_t operator()(const Threads& threads) const;
  };
  static constexpr char32_t kEndOfRank = UINT32_MAX;

  struct Symbol {
    uint32_t column;
    size_t size;
  };

  template <bool kForward>
  Symbol read(std::string_view text, size_t at) const {
    if (at == (kForward ? text.size() : 0)) return {edge_column_, 0};
    const auto [code, size] = kForward ? utf8::decode(text, at) : utf8::decode_before(text, at);
    return {shared_.alphabet.column_of(code), size};
  }

  Side side(uint32_t column) const {
    return column == edge_column_ ? Side::kEdge : shared_.alphabet.side(column);
  }

  uint32_t start_state(uint32_t column_behind) {
    const Side behind = side(column_behind);
    uint32_t& start = starts_[static_cast<size_t>(behind)];
    if (start == kUnknown)
      start = state_of({behind, mode_ != Mode::kAnchored, {}, {first_, kEndOfRank}});
    return start;
  }

  uint32_t learn(uint32_t state, uint32_t predicate);
  uint32_t add_transition(uint32_t state, uint32_t column);
  bool step_rank(const Threads& from, std::u32string_view rank, uint32_t column,
                 std::u32string& out);
  void explore(std::u32string_view states, auto passes);
  uint32_t state_of(Threads threads);
  void forget_all();

  SharedNfa& shared_;
  Direction direction_;
  Mode mode_;
  uint32_t first_;
  uint32_t last_;
  uint32_t edge_column_;  // Follows the alphabet's columns, and precedes the predicates'.
  uint32_t width_;
  size_t bytes_used_ = 0;
  CacheAllowance allowance_{shared_.pattern.cache_budget};
  bool is_full_ = false;
  std::array<uint32_t, 4> starts_{};
  std::vector<uint32_t> table_;
  std::unordered_map<Threads, uint32_t, Hash> states_;
  std::vector<const Threads*> threads_;           // By row.
  std::vector<std::vector<uint32_t>> questions_;  // By row: the predicates that it can reach.
  std::vector<uint32_t> pending_;
};

}  // namespace tstr::regex
