#include "awk/threads/plan.h"

#include <algorithm>

#include "awk/compiler/compiler.h"
#include "awk/threads/effects.h"
#include "awk/threads/lifetimes.h"

namespace tstr::awk {
namespace {

using Kind = Node::Kind;

bool intersects(const std::set<size_t>& few, const std::set<size_t>& many) {
  return std::any_of(few.begin(), few.end(), [&](size_t one) { return many.contains(one); });
}

/// Assigning to one of these changes how the machine reads, splits or prints.
bool is_setting(size_t variable) {
  return variable < kSpecialNames.size() && variable != kRstart && variable != kRlength;
}

/// Whether a condition looks like NR == 1 or NR == FNR, which holds for only a part of the input.
bool picks_header_or_file(const Node& condition) {
  if (condition.is(Kind::kAnd))
    return std::any_of(condition.children.begin(), condition.children.end(), picks_header_or_file);
  if (!condition.is(Kind::kCompare) || !condition[0].is(Kind::kVariable)) return false;
  const size_t variable = condition[0].index;
  return (variable == kNr || variable == kFnr || variable == kFilename || variable == kArgind) &&
         (condition.outcomes & kGreater) == 0;
}

bool ends_with_exit(const Node& action) {
  if (action.is(Kind::kBlock))
    return !action.children.empty() && ends_with_exit(action.children.back());
  return action.is(Kind::kExit) || action.is(Kind::kNextFile);
}

/// Whether a child is a statement that can be deferred without the rest of its parent.
bool is_inner_statement(const Node& parent, size_t child) {
  switch (parent.kind) {
    case Kind::kBlock: return true;
    case Kind::kIf: return child % 2 == 1 || child + 1 == parent.children.size();
    case Kind::kWhile:
    case Kind::kDo: return child > 0;
    case Kind::kForIn: return child == 2;
    case Kind::kSwitch: return child > 0 && child % 2 == 0;
    default: return false;
  }
}

/// Whether a child is evaluated exactly once each time that its parent is.
bool always_runs(const Node& parent, size_t child) {
  switch (parent.kind) {
    case Kind::kAnd:
    case Kind::kOr:
    case Kind::kConditional:
    case Kind::kBlock:
    case Kind::kIf:
    case Kind::kSwitch: return child == 0;
    case Kind::kRange:
    case Kind::kWhile:
    case Kind::kDo:
    case Kind::kForIn: return false;
    default: return true;
  }
}

/// Whether an expression takes so little time and memory that computing it in vain does no harm.
bool is_cheap(const Node& node) {
  switch (node.kind) {
    case Kind::kBuiltin:
    case Kind::kCall:
    case Kind::kConcatenate:
    case Kind::kList: return false;
    case Kind::kMatch:
      return node[0].is(Kind::kField) && is_cheap(node[0]) && node[1].is(Kind::kPattern);
    default: return std::all_of(node.children.begin(), node.children.end(), is_cheap);
  }
}

class Planner {
 public:
  explicit Planner(const Program& program)
      : program_(program),
        symbols_(program.symbols),
        effects_(program.tree, symbols_),
        lifetimes_(find_lifetimes(program.tree, symbols_)) {}

  std::variant<ThreadPlan, ScriptError> plan() && {
    if (program_.uses(kRt)) return ScriptError("it uses RT", SIZE_MAX);
    Node rules{.kind = Kind::kBlock, .children = program_.tree[Section::kRules]};
    // An obstacle counts even in an action that would be handed back.
    if (const std::optional<ScriptError> obstacle = effects_.of(rules).obstacle) return *obstacle;
    hand_back_rare_actions(rules);
    all_ = effects_.of(rules);
    for (const size_t variable : all_.written) {
      if (is_setting(variable))
        return ScriptError({"its rules change ", kSpecialNames[variable]}, SIZE_MAX);
      if (lifetimes_.carried.contains(variable)) deferred_variables_.insert(variable);
    }
    // Deferring a statement can make more variables deferred, and so more statements.
    while (true) {
      const size_t known = deferred_variables_.size();
      deferred_statements_.clear();
      deferred_symbols_ = symbols_;
      std::vector<Node> for_workers = split_rules(rules.children);
      if (obstacle_) return *obstacle_;
      if (deferred_variables_.size() == known) return compile(std::move(for_workers));
    }
  }

 private:
  /// Replaces some actions with exit, which hands the chunk back. That is always correct, so it is
  /// just a guess at what is fastest. It lets workers read the state that a header line sets up.
  void hand_back_rare_actions(Node& node) const {
    for (size_t child = 0; child < node.children.size(); ++child) {
      if (!is_inner_statement(node, child)) continue;
      Node& action = node.children[child];
      const bool has_condition = node.is(Kind::kIf) && child % 2 == 1;
      if (ends_with_exit(action) ||
          (has_condition && picks_header_or_file(node[child - 1]) && sets_state(action))) {
        action = {.kind = Kind::kExit, .offset = action.offset, .children = {Node()}};
      } else {
        hand_back_rare_actions(action);
      }
    }
  }

  bool sets_state(const Node& action) const {
    const std::set<size_t> written = effects_.of(action).written;
    return intersects(written, lifetimes_.carried) ||
           std::any_of(written.begin(), written.end(), is_setting);
  }

  bool must_be_deferred(const Effects& effects) const {
    return effects.has_any(Effects::kUsesStreams) || intersects(effects.used, deferred_variables_);
  }

  /// Whether the variable has to be used either only by workers or only by deferred statements.
  /// Even reading an element can change an array.
  bool has_one_owner(size_t variable) const {
    return all_.written.contains(variable) || symbols_.variables[variable].may_become_array;
  }

  /// Returns the worker's part.
  std::vector<Node> split_rules(std::vector<Node> rules) {
    for (auto rule = rules.begin(); rule != rules.end(); ++rule) {
      if (!has_deferred_next(*rule)) {
        split(*rule);
        continue;
      }
      // The worker cannot know whether the later rules run, so they are deferred with this one.
      Node rest{.kind = Kind::kBlock, .offset = rule->offset, .children = {rule, rules.end()}};
      defer(rest);
      rules.erase(rule, rules.end());
      rules.push_back(std::move(rest));
      break;
    }
    return rules;
  }

  /// Whether a statement must be deferred as a whole, and not only some statements inside it.
  bool is_deferred_whole(const Node& statement) const {
    Node outline = statement;
    for (size_t child = 0; child < outline.children.size(); ++child) {
      if (is_inner_statement(outline, child)) outline.children[child] = {};
    }
    return must_be_deferred(effects_.of(outline));
  }

  bool has_deferred_next(const Node& statement) const {
    if (is_deferred_whole(statement)) return effects_.of(statement).has_any(Effects::kEndsRecord);
    for (size_t child = 0; child < statement.children.size(); ++child) {
      if (is_inner_statement(statement, child) && has_deferred_next(statement[child])) return true;
    }
    return false;
  }

  void split(Node& statement) {
    if (is_deferred_whole(statement)) return defer(statement);
    for (size_t child = 0; child < statement.children.size(); ++child) {
      if (is_inner_statement(statement, child)) split(statement.children[child]);
    }
  }

  /// Replaces the statement with one that computes its operands and notes it for later.
  void defer(Node& statement) {
    Node note{
        .kind = Kind::kDefer, .offset = statement.offset, .index = deferred_statements_.size()};
    const size_t first_operand = deferred_symbols_.variables.size();
    take_operands(statement, !effects_.of(statement).has_any(Effects::kEndsRecord), note.children);
    const Effects left = EffectFinder(program_.tree, deferred_symbols_).of(statement);
    if (left.has_any(Effects::kReadsRecord | Effects::kWritesRecord))
      obstacle_.emplace("what this statement does with the record depends on earlier records",
                        note.offset);
    if (left.has_any(Effects::kJumpsOut))
      obstacle_.emplace("whether this statement stops early depends on earlier records",
                        note.offset);
    for (const size_t variable : left.used) {
      if (variable < symbols_.variables.size() && has_one_owner(variable))
        deferred_variables_.insert(variable);
    }
    deferred_statements_.push_back({std::move(statement), first_operand, note.children.size()});
    statement = std::move(note);
  }

  /// Moves the largest expressions that a worker can compute to `operands`, and puts variables in
  /// their place. `is_certain` says that the node runs exactly once whenever the statement does.
  void take_operands(Node& node, bool is_certain, std::vector<Node>& operands) {
    for (size_t turn = 0; turn < node.children.size(); ++turn) {
      const size_t index = child_in_turn(node, turn);
      Node& child = node.children[index];
      const bool is_child_certain = is_certain && always_runs(node, index);
      if (use_of(node, index, symbols_) != Use::kValue || !suits_worker(child, is_child_certain)) {
        take_operands(child, is_child_certain, operands);
        continue;
      }
      Node variable{.kind = Kind::kVariable,
                    .offset = child.offset,
                    .index = deferred_symbols_.variables.size()};
      Node& operand = operands.emplace_back(std::exchange(child, std::move(variable)));
      if (node.is(Kind::kUpdate) || node.is(Kind::kArithmetic))
        operand = {.kind = Kind::kUnaryPlus, .assigns = operand.assigns, .children = {operand}};
      deferred_symbols_.variables.push_back({.is_numeric = symbols_.is_numeric(operand)});
    }
  }

  bool suits_worker(const Node& node, bool is_certain) const {
    if (node.is_statement()) return false;
    const Effects effects = effects_.of(node);
    if (must_be_deferred(effects) ||
        effects.has_any(Effects::kPrints | Effects::kEndsRecord | Effects::kJumpsOut))
      return false;
    // What might not have run must have no effect.
    if (!is_certain && (effects.has_any(Effects::kWritesRecord) || !effects.written.empty() ||
                        !is_cheap(node) || intersects(effects.indexed, lifetimes_.examined)))
      return false;
    return effects.has_any(Effects::kReadsRecord | Effects::kWritesRecord) ||
           std::any_of(effects.used.begin(), effects.used.end(),
                       [&](size_t one) { return has_one_owner(one); });
  }

  ThreadPlan compile(std::vector<Node> rules) {
    ThreadVariables variables;
    Symbols symbols = symbols_;
    for (const size_t variable : all_.used) {
      if (deferred_variables_.contains(variable)) {
        variables.deferred.push_back(variable);
      } else if (all_.written.contains(variable)) {
        variables.temporary.push_back(variable);
      } else {
        variables.constant.push_back(variable);
        symbols.variables[variable].sharing =
            lifetimes_.examined.contains(variable) ? Sharing::kExamined : Sharing::kOnlyIndexed;
      }
    }
    Tree for_workers{.functions = program_.tree.functions, .patterns = program_.tree.patterns};
    Tree deferred = for_workers;
    for_workers[Section::kRules] = std::move(rules);
    for_workers.can_be_cancelled = true;
    deferred.deferred = std::move(deferred_statements_);
    return {generate_code(std::move(for_workers), std::move(symbols)),
            generate_code(std::move(deferred), std::move(deferred_symbols_)), std::move(variables)};
  }

  const Program& program_;
  const Symbols& symbols_;
  const EffectFinder effects_;
  const Lifetimes lifetimes_;
  Effects all_;
  std::optional<ScriptError> obstacle_;
  std::set<size_t> deferred_variables_;
  std::vector<DeferredStatement> deferred_statements_;
  Symbols deferred_symbols_;  // These include a variable for each operand.
};

}  // namespace

std::variant<ThreadPlan, ScriptError> plan_threads(const Program& program) {
  return Planner(program).plan();
}

}  // namespace tstr::awk
