#include "regex/engines/direct.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include "system/platform.h"

namespace tstr::regex {

DirectMatcher::DirectMatcher(const Pattern& pattern, const Node& root, size_t groups)
    : pattern_(pattern), shortest_(root.contents.shortest), groups_(groups + 1) {}

std::unique_ptr<DirectMatcher> DirectMatcher::compile(const Pattern& pattern) {
  return compile(pattern, pattern.root, pattern.groups);
}

std::unique_ptr<DirectMatcher> DirectMatcher::compile(const Pattern& pattern, const Node& root,
                                                      size_t groups) {
  const Contents& contents = root.contents;
  constexpr size_t kLargest = 2000;
  if ((contents.shortest && (contents.longest || contents.backref)) || root.size > kLargest)
    return nullptr;
  std::unique_ptr<DirectMatcher> matcher(new DirectMatcher(pattern, root, groups));
  if (!matcher->add(root)) return nullptr;
  std::vector<Item>& items = matcher->items_;
  matcher->groups_[0] = {0, items.size()};
  // A group that is repeated {0} times has no items.
  if (!std::all_of(matcher->groups_.begin(), matcher->groups_.end(), std::mem_fn(&Span::found)))
    return nullptr;
  bool before_backref = false;
  for (size_t i = items.size(); i-- > 0;) {
    items[i].retried =
        items[i].min != items[i].max && (matcher->shortest_ || !matcher->ends_unambiguously(i));
    // What a back reference matches depends on earlier boundaries, so those must be unambiguous.
    if (items[i].retried && before_backref) return nullptr;
    before_backref |= items[i].kind == Item::Kind::kBackref;
  }
  const auto first = std::find_if(items.begin(), items.end(), [](const Item& item) {
    return item.kind != Item::Kind::kAssertion && item.kind != Item::Kind::kLookahead;
  });
  if (first != items.end() && first->max == kUnbounded && !contents.backref) {
    matcher->leading_run_ = static_cast<size_t>(first - items.begin());
  }
  matcher->boundaries_.resize(items.size() + 1);
  matcher->counts_.resize(items.size());
  return matcher;
}

bool DirectMatcher::add(const Node& node) {
  switch (node.kind) {
    case Node::Kind::kSet: add_run(node, 1, 1); return true;
    case Node::Kind::kAssertion:
      items_.push_back({.kind = Item::Kind::kAssertion, .node = &node});
      return true;
    case Node::Kind::kBackref:
      items_.push_back({.kind = Item::Kind::kBackref, .node = &node});
      return true;
    case Node::Kind::kLookahead: return add_lookahead(node);
    case Node::Kind::kSequence:
      return std::all_of(node.children.begin(), node.children.end(),
                         [&](const Node& child) { return add(child); });
    case Node::Kind::kGroup: {
      const size_t begin = sealed_ = items_.size();
      const bool is_flat = add(node.child());
      sealed_ = items_.size();
      groups_[node.index] = {begin, sealed_};
      return is_flat;
    }
    case Node::Kind::kRepeat:
      if (node.child().kind == Node::Kind::kSet) {
        add_run(node.child(), node.min, node.max);
        return true;
      }
      // Unrolling a repeated group would give an earlier back reference the wrong text.
      if (node.min != node.max || node.contents.backref) return false;
      for (size_t round = 0; round < node.min; ++round) {
        if (!add(node.child())) return false;
      }
      return true;
    default: return false;
  }
}

bool DirectMatcher::add_lookahead(const Node& node) {
  const Node& body = pattern_.lookaheads[node.index].body;
  // Nested lookaheads would multiply when repeats are unrolled.
  if (any_node(body, [](const Node& one) { return one.kind == Node::Kind::kLookahead; }))
    return false;
  Item& item = items_.emplace_back(Item{.kind = Item::Kind::kLookahead, .node = &node});
  constexpr size_t kMostBranches = 16;
  for (const Node& branch :
       body.kind == Node::Kind::kChoice ? std::span(body.children) : std::span(&body, 1)) {
    if (item.branches.size() == kMostBranches ||
        !item.branches.emplace_back(compile(pattern_, branch, 0)))
      return false;
  }
  return true;
}

/// Also returns false if the fuel has run out.
[[gnu::noinline]] bool DirectMatcher::looks_ahead(const Subject& subject, const Item& item,
                                                  size_t at, ptrdiff_t& fuel) const {
  const bool matches = std::any_of(
      item.branches.begin(), item.branches.end(),
      [&](const auto& branch) { return branch->attempt(subject, at, fuel) == kNowhere; });
  return fuel >= 0 && matches != pattern_.lookaheads[item.node->index].negated;
}

void DirectMatcher::add_run(const Node& set, size_t min, size_t max) {
  const CharSet& members = pattern_.sets[set.index];
  if (const auto only = members.only(); only && utf8::is_scalar(*only) && min == 1 && max == 1) {
    if (items_.size() == sealed_ || items_.back().kind != Item::Kind::kLiteral)
      items_.push_back({.node = &set});
    items_.back().literal += utf8::encode(*only);
    return;
  }
  const CharTable& table = tables_.try_emplace(set.index, members).first->second;
  items_.push_back(
      {.kind = Item::Kind::kRun, .node = &set, .table = &table, .min = min, .max = max});
}

/// Whether what follows a run can never match if the run gives a character back.
bool DirectMatcher::ends_unambiguously(size_t run) const {
  const CharSet& members = pattern_.sets[items_[run].node->index];
  for (size_t i = run + 1; i < items_.size(); ++i) {
    const Item& item = items_[i];
    if (item.kind == Item::Kind::kLookahead) return false;
    if (item.kind == Item::Kind::kAssertion) {
      switch (item.node->assertion) {
        case Assertion::kEnd: return i == run + 1;
        case Assertion::kLineEnd: return i == run + 1 && !members.contains('\n');
        case Assertion::kWordEnd:
        case Assertion::kWordEdge:
        case Assertion::kNoWordAfter:
          return i == run + 1 && items_[run].min > 0 &&
                 (members - members_of(pattern_.word_class)).ranges().empty();
        default: return false;
      }
    }
    if (members.intersects(pattern_.first_characters(*item.node))) return false;
    if (item.min > 0 && item.node->min_length > 0) return true;
  }
  return true;
}

[[gnu::always_inline]] inline bool DirectMatcher::advance(const Subject& subject, size_t index,
                                                          size_t& at, ptrdiff_t& fuel) {
  const Item& item = items_[index];
  const std::string_view text = subject.text;
  if (item.kind == Item::Kind::kRun) {
    const size_t most = shortest_ ? item.min : item.max == kUnbounded ? text.size() : item.max;
    counts_[index] = item.table->take_run(text, at, most);
    return counts_[index] >= item.min;
  }
  if (item.kind == Item::Kind::kLiteral) {
    const size_t size = item.literal.size();
    if (text.size() - at < size || text[at] != item.literal[0]) return false;
    if (size > 1 && std::memcmp(text.data() + at, item.literal.data(), size) != 0) return false;
    at += size;
    return true;
  }
  if (item.kind == Item::Kind::kAssertion)
    return subject.holds(item.node->assertion, at, pattern_.word_class);
  if (item.kind == Item::Kind::kLookahead) [[unlikely]] {
    return looks_ahead(subject, item, at, fuel);
  }
  return subject.repeats(group(item.node->index), at, pattern_.nocase);
}

/// Moves the end of a run to its next length, skipping those that the next literal rules out.
inline bool DirectMatcher::retry(std::string_view text, size_t index, size_t& at) {
  const Item& item = items_[index];
  const std::string& literal = items_[index + 1].literal;
  size_t& count = counts_[index];
  if (!shortest_ && !literal.empty() && at - boundaries_[index] == count) {
    // Every character of the run is one byte, so the C library can search back through it.
    const size_t shortest_end = boundaries_[index] + item.min;
    const size_t found =
        platform::past_last(text.substr(shortest_end, at - shortest_end), literal[0]);
    if (found == 0) {
      at = shortest_end;
      return false;
    }
    at = shortest_end + found - 1;
    count = at - boundaries_[index];
    return true;
  }
  do {
    if (shortest_) {
      if (count == item.max || item.table->take_run(text, at, 1) == 0) return false;
      ++count;
    } else {
      if (count == item.min) return false;
      at -= utf8::decode_before(text, at).size;
      --count;
    }
  } while (!literal.empty() && (at == text.size() || text[at] != literal[0]));
  return true;
}

size_t DirectMatcher::attempt(const Subject& subject, size_t start, ptrdiff_t& fuel) {
  size_t at = start;
  size_t next_start = 0;
  for (size_t index = 0;; ++index) {
    boundaries_[index] = at;
    if (index == items_.size()) return kNowhere;
    const size_t before = at;
    const bool advanced = advance(subject, index, at, fuel);
    fuel -= static_cast<ptrdiff_t>(at - before) + 1;
    // A match from inside this run would have stretched back to its start.
    if (index == leading_run_ && !shortest_) next_start = at;
    if (advanced) continue;
    if (fuel < 0) return start;
    while (true) {
      if (index-- == 0) return std::max(next_start, subject.after(start));
      if (!items_[index].retried) continue;
      const size_t was = at = boundaries_[index + 1];
      const bool has_more = retry(subject.text, index, at);
      fuel -= static_cast<ptrdiff_t>(std::max(at, was) - std::min(at, was));
      if (fuel < 0) return start;
      if (has_more) break;
    }
  }
}

}  // namespace tstr::regex
