#include "regex/syntax/pattern.h"

#include <algorithm>
#include <utility>

namespace tstr::regex {
namespace {

size_t capped(size_t value) { return std::min(value, kUnbounded); }

/// A node with what it inherits from its children.
Node parent_of(Node::Kind kind, std::vector<Node> children) {
  Node node{.kind = kind, .children = std::move(children)};
  for (const Node& child : node.children) {
    if (node.preference == Preference::kNone) node.preference = child.preference;
    node.contents.add(child.contents);
    node.min_length = capped(node.min_length + child.min_length);
    node.max_length = capped(node.max_length + child.max_length);
    node.size = capped(node.size + child.size);
  }
  return node;
}

Node parent_of(Node::Kind kind, Node child) {
  std::vector<Node> children;
  children.push_back(std::move(child));
  return parent_of(kind, std::move(children));
}

void anchor_to_lines(Node& node) {
  if (node.assertion == Assertion::kStart || node.assertion == Assertion::kOrigin) {
    node.assertion = Assertion::kLineStart;
  }
  if (node.assertion == Assertion::kEnd) node.assertion = Assertion::kLineEnd;
  for (Node& child : node.children) anchor_to_lines(child);
}

Node without_groups(Node node) {
  if (!node.contents.group) return node;
  if (node.kind == Node::Kind::kGroup) return without_groups(std::move(node.children.front()));
  for (Node& child : node.children) child = without_groups(std::move(child));
  node.contents.group = false;
  return node;
}

}  // namespace

void Contents::add(const Contents& other) {
  longest |= other.longest;
  shortest |= other.shortest;
  group |= other.group;
  backref |= other.backref;
}

Node Node::leaf(Kind kind, size_t index) {
  const size_t length = kind == Kind::kSet ? 1 : 0;
  return {.kind = kind, .index = index, .min_length = length, .max_length = length};
}

Node Node::of(Assertion assertion) { return {.kind = Kind::kAssertion, .assertion = assertion}; }

Node Node::in_lines(Assertion assertion) {
  return sequence({of(assertion), of(Assertion::kInLines)});
}

Node Node::backref(size_t group, Node superset) {
  Node node = parent_of(Kind::kBackref, std::move(superset));
  node.index = group;
  node.contents.backref = true;
  return node;
}

Node Node::group(size_t number, Node child) {
  Node node = parent_of(Kind::kGroup, std::move(child));
  node.index = number;
  node.contents.group = true;
  return node;
}

Node Node::sequence(std::vector<Node> children) {
  return parent_of(Kind::kSequence, std::move(children));
}

Node Node::choice(std::vector<Node> children) {
  Node node = parent_of(Kind::kChoice, std::move(children));
  node.preference = Preference::kLongest;
  node.contents.longest = true;
  node.max_length = 0;
  for (const Node& child : node.children) {
    node.min_length = std::min(node.min_length, child.min_length);
    node.max_length = std::max(node.max_length, child.max_length);
  }
  return node;
}

Node Node::repeat(Node child, size_t min, size_t max, Preference preference) {
  Node node = parent_of(Kind::kRepeat, std::move(child));
  node.min = min;
  node.max = max;
  if (preference != Preference::kNone) node.preference = preference;
  node.contents.longest |= preference == Preference::kLongest;
  node.contents.shortest |= preference == Preference::kShortest;
  node.min_length = capped(node.min_length * min);
  node.max_length = capped(node.max_length * max);
  const size_t copies = max == kUnbounded ? std::max<size_t>(min, 1) : max;
  node.size = capped(node.size * copies);
  return node;
}

Pattern Pattern::confined_to_lines() const {
  Pattern confined = *this;
  confined.within_lines = true;
  if (perl && perl->fidelity != PerlSource::Fidelity::kWider)
    confined.perl->fidelity = PerlSource::Fidelity::kExact;
  for (CharSet& set : confined.sets) set = set - CharSet('\n');
  anchor_to_lines(confined.root);
  for (Lookahead& lookahead : confined.lookaheads) anchor_to_lines(lookahead.body);
  return confined;
}

Pattern Pattern::for_existence() const {
  Pattern result = *this;
  if (perl) result.perl->fidelity = perl->in_existence;
  std::vector<Node> items;
  if (root.contents.backref) {
    items = root.kind == Node::Kind::kSequence ? root.children : std::vector{root};
  } else {
    for (const Node* item : flatten(root)) items.push_back(without_groups(*item));
    result.groups = 0;
  }
  if (!items.empty() && items.back().kind == Node::Kind::kLookahead &&
      !lookaheads[items.back().index].negated)
    items.back() = lookaheads[items.back().index].body;
  if (!root.contents.backref) shorten_outer_repeats(items);
  result.root = Node::sequence(std::move(items));
  return result;
}

bool Pattern::is_blocked_by_final_cr() const {
  const std::vector<const Node*> items = flatten(root);
  return !items.empty() && items.back()->assertion == Assertion::kEnd &&
         (items.size() == 1 || !first_characters(*items[items.size() - 2]).contains('\r'));
}

CharSet Pattern::first_characters(const Node& node) const {
  if (node.kind == Node::Kind::kSet) return sets[node.index];
  CharSet first;
  for (const Node& child : node.children) {
    first = first | first_characters(child);
    if (node.kind == Node::Kind::kSequence && child.min_length > 0) break;
  }
  return first;
}

Node SetLeaves::of(CharSet members) {
  const auto [entry, is_new] = indices_.try_emplace(members, sets_.size());
  if (is_new) sets_.push_back(std::move(members));
  return Node::leaf(Node::Kind::kSet, entry->second);
}

std::vector<const Node*> flatten(const Node& node) {
  if (node.kind != Node::Kind::kSequence && node.kind != Node::Kind::kGroup) return {&node};
  std::vector<const Node*> items;
  for (const Node& child : node.children) {
    const std::vector<const Node*> inner = flatten(child);
    items.insert(items.end(), inner.begin(), inner.end());
  }
  return items;
}

void shorten_outer_repeats(std::span<Node> items) {
  const auto shorten = [](Node& item) {
    if (item.kind != Node::Kind::kRepeat) return false;
    const bool vanishes = item.min == 0;
    item = vanishes ? Node::sequence({})
                    : Node::repeat(item.child(), item.min, item.min, Preference::kNone);
    return vanishes;
  };
  for (auto item = items.begin(); item != items.end() && shorten(*item);) ++item;
  for (auto item = items.rbegin(); item != items.rend() && shorten(*item);) ++item;
}

size_t plain_prefix(std::span<const Node> nodes) {
  size_t count = 0;
  for (Contents seen; count < nodes.size(); ++count) {
    seen.add(nodes[count].contents);
    if (seen.group || seen.backref || (seen.longest && seen.shortest)) break;
  }
  return count;
}

bool has_empty_rounds(const Node& node) {
  return any_node(node, [](const Node& one) {
    return one.kind == Node::Kind::kRepeat && one.max > 1 && one.child().min_length == 0;
  });
}

}  // namespace tstr::regex
