// Compiles a pattern into an NFA, and into a tree of parts that is used to locate its groups. Each
// part is a fragment of the NFA that can be run by itself, either forward or backward.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "regex/syntax/pattern.h"

namespace tstr::regex {

enum class Direction : uint8_t { kForward, kBackward };

struct Fragment {
  uint32_t entry = 0;
  uint32_t exit = 0;
};

struct Part {
  enum class Kind : uint8_t { kPlain, kGroup, kBackref, kSequence, kChoice, kRepeat };

  Kind kind = Kind::kPlain;
  Fragment fragment;
  bool shortest = false;
  bool has_group = false;
  std::optional<size_t> length;  ///< In characters, if all matches have the same.
  const Node* node = nullptr;    ///< For a group, back reference or repeat.
  std::vector<Part> children;
  /// For a repeat: the state after each iteration. The last entry also serves for later iterations.
  std::vector<uint32_t> rests;
};

class Nfa {
 public:
  struct Edge {
    enum class Kind : uint8_t { kFree, kSet, kAssertion, kPredicate };
    Kind kind;
    uint32_t label;
    uint32_t target;
  };

  /// The pattern must outlive it.
  explicit Nfa(const Pattern& pattern);

  size_t size() const { return states_; }
  const Part& root() const { return root_; }
  Fragment lookahead(size_t index) const { return lookaheads_[index]; }

  /// Predicates are tests that adjacent characters cannot decide: each lookahead, and then `\A`.
  uint32_t origin_predicate() const { return origin_predicate_; }
  bool has_predicates() const { return has_predicates_; }

  std::span<const Edge> edges(Direction direction, uint32_t state) const {
    const Adjacency& adjacency = adjacency_[static_cast<size_t>(direction)];
    return std::span(adjacency.edges)
        .subspan(adjacency.first[state], adjacency.first[state + 1] - adjacency.first[state]);
  }

 private:
  struct Adjacency {
    std::vector<uint32_t> first;
    std::vector<Edge> edges;
  };

  // None of these leads into `from` or out of `to`, so callers may share both.
  void connect(const Node& node, uint32_t from, uint32_t to);
  void connect_all(std::span<const Node> nodes, uint32_t from, uint32_t to);
  void connect_choice(const Node& node, uint32_t from, uint32_t to);
  std::vector<uint32_t> connect_repeat(const Node& body, size_t min, size_t max, uint32_t from,
                                       uint32_t to);

  Part make_part(const Node& node);
  Part make_plain(std::span<const Node> nodes);
  void add_pieces(const Node& sequence, Part& part);
  void add_repeat(const Node& repeat, Part& part);
  void link_in_turn(const Part& part);

  uint32_t add_state();
  Fragment add_fragment() { return {add_state(), add_state()}; }
  void link(uint32_t from, uint32_t to, Edge::Kind kind = Edge::Kind::kFree, size_t label = 0);
  void index_edges(Direction direction);

  uint32_t states_ = 0;
  uint32_t origin_predicate_;
  bool rounds_are_longest_;
  bool has_predicates_ = false;
  std::vector<std::pair<uint32_t, Edge>> links_;
  std::array<Adjacency, 2> adjacency_;
  std::vector<Fragment> lookaheads_;
  Part root_;
};

}  // namespace tstr::regex
