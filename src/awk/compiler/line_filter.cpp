#include "awk/compiler/line_filter.h"

namespace tstr::awk {
namespace {

using Kind = Node::Kind;

/// Adds patterns such that, on a line that matches none, the condition is false and has no effect.
bool add_required(const Node& condition, std::vector<size_t>& patterns) {
  switch (condition.kind) {
    case Kind::kPattern: patterns.push_back(condition.index); return true;
    case Kind::kMatch:
      return condition[0].is_whole_record() && condition[1].is(Kind::kPattern) &&
             add_required(condition[1], patterns);
    case Kind::kAnd: return add_required(condition[0], patterns);
    case Kind::kOr:
      return std::all_of(condition.children.begin(), condition.children.end(),
                         [&](const Node& one) { return add_required(one, patterns); });
    default: return false;
  }
}

}  // namespace

std::optional<std::vector<size_t>> required_patterns(const Tree& tree) {
  std::vector<size_t> patterns;
  for (const Node& rule : tree[Section::kRules]) {
    const Node& statement = rule.is(Kind::kBlock) && rule.children.size() == 1 ? rule[0] : rule;
    if (!statement.is(Kind::kIf) || statement.children.size() != 2 ||
        !add_required(statement[0], patterns))
      return std::nullopt;
  }
  return patterns;
}

}  // namespace tstr::awk
