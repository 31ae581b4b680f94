#include "regex/automata/nfa.h"

#include <map>
#include <numeric>

#include "regex/syntax/parser.h"

namespace tstr::regex {

Nfa::Nfa(const Pattern& pattern)
    : origin_predicate_(static_cast<uint32_t>(pattern.lookaheads.size())),
      rounds_are_longest_(pattern.rounds_are_longest) {
  root_ = make_part(pattern.root);
  for (const Lookahead& lookahead : pattern.lookaheads) {
    lookaheads_.push_back(make_plain({&lookahead.body, 1}).fragment);
  }
  index_edges(Direction::kForward);
  index_edges(Direction::kBackward);
  links_ = {};
}

uint32_t Nfa::add_state() {
  // The parser bounds the plain automaton; each level of repeated groups adds a copy of its own.
  if (states_ == 4 * kLargestExpansion) {
    fail(
        "invalid pattern: the repeated groups are too large; use (?:...) for groups that you do "
        "not need to capture");
  }
  return states_++;
}

void Nfa::link(uint32_t from, uint32_t to, Edge::Kind kind, size_t label) {
  links_.emplace_back(from, Edge{kind, static_cast<uint32_t>(label), to});
  has_predicates_ |= kind == Edge::Kind::kPredicate;
}

void Nfa::index_edges(Direction direction) {
  auto& [first, edges] = adjacency_[static_cast<size_t>(direction)];
  const bool forward = direction == Direction::kForward;
  first.resize(states_ + 1);
  for (const auto& [from, edge] : links_) ++first[forward ? from : edge.target];
  std::partial_sum(first.begin(), first.end(), first.begin());
  edges.resize(links_.size());
  for (const auto& [from, edge] : links_) {
    edges[--first[forward ? from : edge.target]] = {edge.kind, edge.label,
                                                    forward ? edge.target : from};
  }
}

void Nfa::connect(const Node& node, uint32_t from, uint32_t to) {
  switch (node.kind) {
    case Node::Kind::kSet: return link(from, to, Edge::Kind::kSet, node.index);
    case Node::Kind::kLookahead: return link(from, to, Edge::Kind::kPredicate, node.index);
    case Node::Kind::kAssertion:
      if (node.assertion == Assertion::kOrigin)
        return link(from, to, Edge::Kind::kPredicate, origin_predicate_);
      return link(from, to, Edge::Kind::kAssertion, static_cast<size_t>(node.assertion));
    case Node::Kind::kChoice: return connect_choice(node, from, to);
    case Node::Kind::kRepeat: connect_repeat(node.child(), node.min, node.max, from, to); return;
    default: return connect_all(node.children, from, to);
  }
}

void Nfa::connect_all(std::span<const Node> nodes, uint32_t from, uint32_t to) {
  if (nodes.empty()) link(from, to);
  for (const Node& node : nodes) {
    const uint32_t next = &node == &nodes.back() ? to : add_state();
    connect(node, from, next);
    from = next;
  }
}

// Branches share the states of a common prefix, so a step costs the same for many words as for one.
void Nfa::connect_choice(const Node& node, uint32_t from, uint32_t to) {
  std::map<std::pair<uint32_t, size_t>, uint32_t> trie;
  for (const Node& branch : node.children) {
    std::span<const Node> rest = branch.children;
    uint32_t at = from;
    for (; !rest.empty() && rest.front().kind == Node::Kind::kSet; rest = rest.subspan(1)) {
      const auto [entry, is_new] = trie.try_emplace({at, rest.front().index}, states_);
      if (is_new) connect(rest.front(), at, add_state());
      at = entry->second;
    }
    connect_all(rest, at, to);
  }
}

std::vector<uint32_t> Nfa::connect_repeat(const Node& body, size_t min, size_t max, uint32_t from,
                                          uint32_t to) {
  std::vector<uint32_t> rests;
  const size_t copies = max == kUnbounded ? std::max<size_t>(min, 1) - 1 : max;
  for (size_t done = 0; done < copies; ++done) {
    if (done >= min) link(from, to);
    rests.push_back(add_state());
    connect(body, from, rests.back());
    from = rests.back();
  }
  if (max == kUnbounded) {
    const Fragment loop = add_fragment();
    // After one iteration of the loop, no more are required.
    rests.push_back(min == 0 || !rounds_are_longest_ ? from : add_state());
    if (rests.back() != from) link(rests.back(), loop.entry);
    if (min == 0 || rests.back() != from) link(rests.back(), to);
    link(from, loop.entry);
    connect(body, loop.entry, loop.exit);
    link(loop.exit, loop.entry);
    from = loop.exit;
  }
  link(from, to);
  return rests;
}

Part Nfa::make_plain(std::span<const Node> nodes) {
  Part part{.fragment = add_fragment(), .length = 0};
  connect_all(nodes, part.fragment.entry, part.fragment.exit);
  for (const Node& node : nodes) {
    part.shortest |= node.preference == Preference::kShortest;
    const bool stays_fixed = part.length && node.min_length == node.max_length;
    part.length = stays_fixed ? std::optional(*part.length + node.min_length) : std::nullopt;
  }
  return part;
}

Part Nfa::make_part(const Node& node) {
  if (!node.contents.group && !node.contents.backref) return make_plain({&node, 1});
  Part part{.fragment = add_fragment(),
            .shortest = node.preference == Preference::kShortest,
            .has_group = node.contents.group,
            .node = &node};
  if (node.min_length == node.max_length) part.length = node.min_length;
  switch (node.kind) {
    case Node::Kind::kBackref:
      part.kind = Part::Kind::kBackref;
      connect(node, part.fragment.entry, part.fragment.exit);
      break;
    case Node::Kind::kGroup:
      part.kind = Part::Kind::kGroup;
      part.children.push_back(make_part(node.child()));
      link_in_turn(part);
      break;
    case Node::Kind::kChoice:
      part.kind = Part::Kind::kChoice;
      for (const Node& branch : node.children) {
        const Fragment inner = part.children.emplace_back(make_part(branch)).fragment;
        link(part.fragment.entry, inner.entry);
        link(inner.exit, part.fragment.exit);
      }
      break;
    case Node::Kind::kRepeat: add_repeat(node, part); break;
    default: add_pieces(node, part);
  }
  return part;
}

void Nfa::add_pieces(const Node& sequence, Part& part) {
  part.kind = Part::Kind::kSequence;
  for (std::span<const Node> rest = sequence.children; !rest.empty();) {
    const size_t plain = plain_prefix(rest);
    if (plain > 0) part.children.push_back(make_plain(rest.first(plain)));
    if (plain == rest.size()) break;
    part.children.push_back(make_part(rest[plain]));
    rest = rest.subspan(plain + 1);
  }
  link_in_turn(part);
}

void Nfa::add_repeat(const Node& repeat, Part& part) {
  const bool goes_by_rounds =
      repeat.contents.backref ||
      (rounds_are_longest_ && (repeat.min == 1 || repeat.child().min_length > 0));
  if (repeat.min > 0 && (!goes_by_rounds || repeat.max == 1)) {
    // Only the last iteration captures, so Tcl reads x{m,n} as x{m-1,n-1} and then x.
    part.kind = Part::Kind::kSequence;
    const Part earlier{.fragment = add_fragment(), .shortest = part.shortest};
    const size_t max = repeat.max == kUnbounded ? kUnbounded : repeat.max - 1;
    connect_repeat(repeat.child(), repeat.min - 1, max, earlier.fragment.entry,
                   earlier.fragment.exit);
    part.children.push_back(earlier);
    part.children.push_back(make_part(repeat.child()));
    link_in_turn(part);
    return;
  }
  part.kind = Part::Kind::kRepeat;
  const uint32_t start = add_state();
  link(part.fragment.entry, start);
  part.rests = connect_repeat(repeat.child(), repeat.min, repeat.max, start, part.fragment.exit);
  part.children.push_back(make_part(repeat.child()));
}

void Nfa::link_in_turn(const Part& part) {
  uint32_t at = part.fragment.entry;
  for (const Part& child : part.children) {
    link(at, child.fragment.entry);
    at = child.fragment.exit;
  }
  link(at, part.fragment.exit);
}

}  // namespace tstr::regex
