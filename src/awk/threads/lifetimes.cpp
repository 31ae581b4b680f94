#include "awk/threads/lifetimes.h"

#include <functional>
#include <utility>

#include "awk/threads/uses.h"

namespace tstr::awk {
namespace {

/// Goes through code in the order in which it runs, and tracks the variables that are sure to have
/// been set. What a called function sets is never counted on.
class LifetimeFinder {
 public:
  LifetimeFinder(const Symbols& symbols, Lifetimes& found) : symbols_(symbols), found_(found) {}

  void visit(const Node& node, Use use = Use::kValue) {
    switch (node.kind) {
      case Kind::kVariable: return use_variable(node.index, use);
      case Kind::kIf:
      case Kind::kConditional: return visit_branches(node.children);
      case Kind::kAnd:
      case Kind::kOr:
        visit(node[0]);
        maybe([&] { visit_children(node, 1); });
        return;
      case Kind::kRange: use_variable(node.index, Use::kUpdated); return visit_each_maybe(node, 0);
      case Kind::kWhile:
      case Kind::kSwitch: visit(node[0]); return visit_each_maybe(node, 1);
      case Kind::kDo: return visit_each_maybe(node, 0);
      case Kind::kForIn:
        visit(node[1], Use::kExamined);
        maybe([&] {
          visit(node[0], Use::kAssigned);
          visit(node[2]);
        });
        return;
      default: visit_children(node, 0);
    }
    if (node.calls(Builtin::kMatch)) set_.insert({kRstart, kRlength});
  }

 private:
  using Kind = Node::Kind;

  void use_variable(size_t variable, Use use) {
    const bool is_replaced = use == Use::kAssigned || use == Use::kFilled;
    const bool is_misused = is_array_as_scalar(symbols_.variables[variable], use);
    if (is_misused || (!is_replaced && !set_.contains(variable))) found_.carried.insert(variable);
    if (use != Use::kIndexed && use != Use::kFilled) found_.examined.insert(variable);
    if (is_replaced) set_.insert(variable);
  }

  /// An array is filled only after all the arguments of the call have been evaluated.
  void visit_children(const Node& node, size_t first) {
    for (const bool is_filling : {false, true}) {
      for (size_t turn = first; turn < node.children.size(); ++turn) {
        const size_t child = child_in_turn(node, turn);
        const Use use = use_of(node, child, symbols_);
        if (is_filling == (use == Use::kFilled && node[child].is(Kind::kVariable)))
          visit(node[child], use);
      }
    }
  }

  /// Visits code that may not run. Returns the variables that are set if it does.
  std::set<size_t> maybe(const std::function<void()>& visit_code) {
    std::set<size_t> before = set_;
    visit_code();
    return std::exchange(set_, std::move(before));
  }

  void visit_each_maybe(const Node& node, size_t first) {
    for (size_t child = first; child < node.children.size(); ++child)
      maybe([&] { visit(node[child]); });
  }

  /// `parts` has a condition and an action for each branch, and then any action for else.
  void visit_branches(std::span<const Node> parts) {
    std::vector<std::set<size_t>> outcomes;
    for (; parts.size() >= 2; parts = parts.subspan(2)) {
      // If a condition with && is true, all its parts have been evaluated.
      const bool has_parts = parts[0].is(Kind::kAnd);
      visit(has_parts ? parts[0][0] : parts[0]);
      outcomes.push_back(maybe([&] {
        if (has_parts) visit_children(parts[0], 1);
        visit(parts[1]);
      }));
    }
    if (!parts.empty()) visit(parts[0]);
    for (const std::set<size_t>& outcome : outcomes)
      std::erase_if(set_, [&](size_t variable) { return !outcome.contains(variable); });
  }

  const Symbols& symbols_;
  Lifetimes& found_;
  std::set<size_t> set_;
};

}  // namespace

Lifetimes find_lifetimes(const Tree& tree, const Symbols& symbols) {
  Lifetimes found;
  // The machine itself reads these.
  for (const char* const name : {kInPlaceEnable, kInPlaceSuffix, kOldInPlaceSuffix})
    found.carried.insert(symbols.globals.at(name));
  found.examined = {kArgv, kEnviron, kProcinfo};
  for (const Section section :
       {Section::kBeginFile, Section::kRules, Section::kEndFile, Section::kEnd}) {
    LifetimeFinder finder(symbols, found);
    for (const Node& action : tree[section]) finder.visit(action);
  }
  for (const FunctionDefinition& function : tree.functions)
    LifetimeFinder(symbols, found).visit(function.body);
  return found;
}

}  // namespace tstr::awk
