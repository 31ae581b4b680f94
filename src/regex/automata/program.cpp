#include "regex/automata/program.h"

#include <algorithm>

namespace tstr::regex {

using Kind = Program::Instruction::Kind;

bool Program::can_run(const Node& node) {
  constexpr size_t kLargest = 200'000;
  return node.size <= kLargest && !any_node(node, [](const Node& one) {
           return one.kind == Node::Kind::kBackref || one.kind == Node::Kind::kLookahead ||
                  one.assertion == Assertion::kOrigin;
         });
}

Program::Program(const Pattern& pattern, std::span<const Node> nodes, bool tags_groups)
    : pattern_(pattern),
      tags_groups_(tags_groups),
      start_(add(Kind::kTag, 0, compile(nodes, add(Kind::kMatch, 0, 0)))),
      visited_(size()) {}

uint32_t Program::add(Kind kind, size_t label, uint32_t next) {
  instructions_.push_back({kind, static_cast<uint32_t>(label), next});
  return static_cast<uint32_t>(instructions_.size() - 1);
}

uint32_t Program::compile(const Node& node, uint32_t next) {
  switch (node.kind) {
    case Node::Kind::kSet: return add(Kind::kSet, node.index, next);
    case Node::Kind::kAssertion:
      return add(Kind::kAssertion, static_cast<size_t>(node.assertion), next);
    case Node::Kind::kChoice: return compile_choice(node, next);
    case Node::Kind::kRepeat: return compile_repeat(node, next);
    default: break;
  }
  if (node.kind != Node::Kind::kGroup || !tags_groups_) return compile(node.children, next);
  return add(Kind::kTag, 2 * node.index,
             compile(node.child(), add(Kind::kTag, 2 * node.index + 1, next)));
}

uint32_t Program::compile(std::span<const Node> nodes, uint32_t next) {
  for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) next = compile(*node, next);
  return next;
}

uint32_t Program::compile_choice(const Node& choice, uint32_t next) {
  std::vector<const Node*> in_order;
  in_order.reserve(choice.children.size());
  for (const Node& branch : choice.children) in_order.push_back(&branch);
  // Tcl ignores the order of branches that capture nothing, and prefers the longest.
  if (!pattern_.prefers_first() && !choice.contents.group)
    std::stable_sort(in_order.begin(), in_order.end(),
                     [](const Node* a, const Node* b) { return a->max_length > b->max_length; });
  std::vector<std::span<const Node>> branches;
  branches.reserve(in_order.size());
  for (const Node* branch : in_order) branches.emplace_back(branch->children);
  return compile_branches(branches, next, 0);
}

/// Branches that start with the same set share it, so a step costs the same for many words as for
/// one. A branch may move ahead only of branches that cannot start with the same character.
uint32_t Program::compile_branches(std::span<const std::span<const Node>> branches, uint32_t next,
                                   size_t depth) {
  if (branches.size() == 1) return compile(branches[0], next);
  struct Bundle {
    const Node* first;  // Null for a branch that stays alone.
    std::vector<std::span<const Node>> rests;
  };
  constexpr size_t kDeepest = 64;
  std::vector<Bundle> bundles;
  for (const std::span<const Node> branch : branches) {
    if (branch.empty() || branch[0].kind != Node::Kind::kSet || depth == kDeepest) {
      bundles.push_back({nullptr, {branch}});
      continue;
    }
    const auto met = std::find_if(bundles.rbegin(), bundles.rend(), [&](const Bundle& bundle) {
      return bundle.first == nullptr ||
             pattern_.sets[bundle.first->index].intersects(pattern_.sets[branch[0].index]);
    });
    const bool joins =
        met != bundles.rend() && met->first != nullptr && met->first->index == branch[0].index;
    (joins ? *met : bundles.emplace_back(Bundle{branch.data(), {}}))
        .rests.push_back(branch.subspan(1));
  }
  uint32_t later = 0;
  for (auto bundle = bundles.rbegin(); bundle != bundles.rend(); ++bundle) {
    uint32_t start = compile_branches(bundle->rests, next, depth + 1);
    if (bundle->first != nullptr) start = compile(*bundle->first, start);
    later = bundle == bundles.rbegin() ? start : add(Kind::kSplit, later, start);
  }
  return later;
}

uint32_t Program::compile_repeat(const Node& repeat, uint32_t next) {
  const auto split = [&](uint32_t round) {
    const bool is_lazy = repeat.preference == Preference::kShortest;
    return Instruction{Kind::kSplit, is_lazy ? round : next, is_lazy ? next : round};
  };
  uint32_t start = next;
  size_t required = repeat.min;
  if (repeat.max == kUnbounded) {
    const uint32_t loop = add(Kind::kSplit, 0, 0);
    const uint32_t round = compile(repeat.child(), loop);
    instructions_[loop] = split(round);
    start = required > 0 ? round : loop;
    required -= required > 0 ? 1 : 0;
  } else {
    for (size_t optional = repeat.max - repeat.min; optional > 0; --optional) {
      const Instruction choice = split(compile(repeat.child(), start));
      start = add(choice.kind, choice.label, choice.next);
    }
  }
  for (; required > 0; --required) start = compile(repeat.child(), start);
  return start;
}

}  // namespace tstr::regex
