#include "advice/pattern_analysis.h"

#include <algorithm>
#include <numeric>

namespace tstr::advice {
namespace {

using regex::Assertion;
using regex::kUnbounded;
using regex::Node;
using regex::Pattern;
using regex::Preference;

bool is_end_anchor(const Node& node) {
  return node.kind == Node::Kind::kAssertion &&
         (node.assertion == Assertion::kEnd || node.assertion == Assertion::kLineEnd);
}

/// Whether `test` is true of whatever a match of `node` ends with.
bool ends_with(const Node& node, const auto& test) {
  const auto branch_passes = [&](const Node& branch) { return ends_with(branch, test); };
  if (node.kind == Node::Kind::kChoice)
    return std::all_of(node.children.begin(), node.children.end(), branch_passes);
  if (node.kind == Node::Kind::kRepeat || node.children.empty()) return test(node);
  return branch_passes(
      node.children.back().assertion == Assertion::kInLines ? node.child() : node.children.back());
}

/// Whether `node` is a repeat such as .* that only the end, or one of `stops`, can stop.
bool takes_all_but(const CharSet& stops, const Pattern& pattern, const Node& node) {
  return node.kind == Node::Kind::kRepeat && node.max == kUnbounded &&
         (~(pattern.first_characters(node) | stops)).ranges().empty();
}

/// The characters that can come first in a match of `node` followed by one of `following`.
CharSet next_characters(const Pattern& pattern, const Node& node, const CharSet& following) {
  if (node.kind == Node::Kind::kLookahead) {
    const auto& [body, negated] = pattern.lookaheads[node.index];
    return negated ? following - pattern.first_characters(body)
                   : next_characters(pattern, body, following);
  }
  if (node.kind == Node::Kind::kAssertion) {
    switch (node.assertion) {
      case Assertion::kEnd: return {};
      case Assertion::kLineEnd: return CharSet('\n');
      case Assertion::kWordEnd:
      case Assertion::kNoWordAfter:
      case Assertion::kWordEdge: return following - members_of(pattern.word_class);
      default: return following;
    }
  }
  if (node.kind == Node::Kind::kSequence || node.kind == Node::Kind::kGroup) {
    return std::accumulate(node.children.rbegin(), node.children.rend(), following,
                           [&](const CharSet& next, const Node& child) {
                             return next_characters(pattern, child, next);
                           });
  }
  if (node.kind != Node::Kind::kChoice)
    return pattern.first_characters(node) | (node.min_length == 0 ? following : CharSet());
  return std::accumulate(node.children.begin(), node.children.end(), CharSet(),
                         [&](const CharSet& next, const Node& branch) {
                           return next | next_characters(pattern, branch, following);
                         });
}

bool is_non_greedy(const Node& node) {
  return node.kind == Node::Kind::kRepeat && node.preference == Preference::kShortest &&
         node.max > node.min + 1;
}

/// Whether a non-greedy repeat in `node` could run over what is meant to stop it.
bool has_overrunning_repeat(const Pattern& pattern, const Node& node, CharSet following) {
  if (!node.contents.shortest) return false;
  if (is_non_greedy(node) && pattern.first_characters(node).intersects(following)) return true;
  for (auto child = node.children.rbegin(); child != node.children.rend(); ++child) {
    if (has_overrunning_repeat(pattern, *child, following)) return true;
    if (node.kind == Node::Kind::kSequence) following = next_characters(pattern, *child, following);
  }
  return false;
}

bool needs_newline(const Pattern& pattern, const Node& node) {
  const auto needs = [&](const Node& child) { return needs_newline(pattern, child); };
  if (node.kind == Node::Kind::kSet) return pattern.sets[node.index].only() == U'\n';
  if (node.kind == Node::Kind::kChoice)
    return std::all_of(node.children.begin(), node.children.end(), needs);
  return node.min_length > 0 && std::any_of(node.children.begin(), node.children.end(), needs);
}

}  // namespace

/// A non-greedy repeat still matches as little as it can, unless more would make the match longer.
bool turns_greedy(const Pattern& pattern, bool inputs_are_lines) {
  const Node& root = pattern.root;
  if (root.preference != Preference::kLongest || !root.contents.shortest) return false;
  const bool stays_in_line =
      inputs_are_lines || !any_node(root, [&](const Node& node) {
        return is_non_greedy(node) && pattern.first_characters(node).contains('\n');
      });
  const auto fixes_the_end = [&](const Node& node) {
    if (is_end_anchor(node)) return stays_in_line || node.assertion == Assertion::kEnd;
    return !is_non_greedy(node) &&
           takes_all_but(stays_in_line ? CharSet('\n') : CharSet(), pattern, node);
  };
  return !ends_with(root, fixes_the_end) && has_overrunning_repeat(pattern, root, ~CharSet());
}

bool turns_lazy(const Pattern& pattern) {
  const std::vector<const Node*> items = flatten(pattern.root);
  const auto first = std::find_if(items.begin(), items.end(), [](const Node* item) {
    return item->preference != Preference::kNone;
  });
  // {1,1}? is an explicit request for the shortest match, so it does not count.
  return pattern.root.preference == Preference::kShortest && first != items.end() &&
         is_non_greedy(**first) && items.back()->kind == Node::Kind::kRepeat &&
         items.back()->preference == Preference::kLongest && items.back()->max > items.back()->min;
}

bool matches_again_at_end(const Pattern& pattern) {
  const Node& root = pattern.root;
  if (root.min_length > 0 || root.max_length == 0 || root.preference == Preference::kShortest)
    return false;
  const auto is_other_constraint = [](const Node& node) {
    return node.kind == Node::Kind::kLookahead ||
           (node.kind == Node::Kind::kAssertion && !is_end_anchor(node) &&
            node.assertion != Assertion::kInLines);
  };
  const auto takes_everything = [&](const Node& node) {
    return takes_all_but(CharSet('\n'), pattern, node);
  };
  return !any_node(root, is_other_constraint) &&
         (ends_with(root, is_end_anchor) || any_node(root, takes_everything));
}

bool needs_newline(const Pattern& pattern) { return needs_newline(pattern, pattern.root); }

bool runs_to_edge(const Pattern& pattern) {
  std::vector<const Node*> items = flatten(pattern.root);
  std::erase_if(items, [](const Node* item) { return item->kind == Node::Kind::kAssertion; });
  const auto is_newline = [&](const Node* item) {
    return (pattern.first_characters(*item) - CharSet::of_text("\r\n")).ranges().empty();
  };
  const auto takes_all = [&](const Node* item) {
    return item->preference == Preference::kLongest && takes_all_but({}, pattern, *item);
  };
  while (!items.empty() && is_newline(items.back())) items.pop_back();
  if (items.size() < 2) return false;
  // A .* next to a newline is clearly meant to match other lines.
  return (takes_all(items.front()) && !is_newline(items[1])) ||
         (takes_all(items.back()) && !is_newline(items[items.size() - 2]));
}

}  // namespace tstr::advice
