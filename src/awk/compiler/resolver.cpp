// Each variable starts out as numeric, and as not an array. A use that shows otherwise marks it,
// and the mark then spreads along assignments and calls.
#include "awk/compiler/resolver.h"

#include <algorithm>

namespace tstr::awk {
namespace {

/// Whether an expression gives a number, provided that `is_numeric_variable(index)` is true for
/// each variable whose value it could pass on.
bool gives_number(const Node& node, const auto& is_numeric_variable) {
  using Kind = Node::Kind;
  switch (node.kind) {
    case Kind::kVariable: return is_numeric_variable(node.index);
    case Kind::kAssign: return gives_number(node[1], is_numeric_variable);
    case Kind::kConditional:
      return gives_number(node[1], is_numeric_variable) &&
             gives_number(node[2], is_numeric_variable);
    case Kind::kBuiltin: return !info_of(node.builtin).has(BuiltinInfo::kReturnsText);
    case Kind::kString:
    case Kind::kField:
    case Kind::kElement:
    case Kind::kList:
    case Kind::kConcatenate:
    case Kind::kCall:
    case Kind::kIndirectCall: return false;
    default: return true;
  }
}

/// A property of variables that spreads from one to another.
class Marks {
 public:
  void mark(size_t variable) { pending_.push_back(variable); }
  void link(size_t from, size_t to) { links_.emplace(from, to); }

  /// Returns, for each of the variables, whether a mark reaches it.
  std::vector<bool> spread(size_t variables) && {
    std::vector<bool> is_marked(variables);
    while (!pending_.empty()) {
      const size_t variable = pending_.back();
      pending_.pop_back();
      if (is_marked[variable]) continue;
      is_marked[variable] = true;
      for (auto [link, end] = links_.equal_range(variable); link != end; ++link) mark(link->second);
    }
    return is_marked;
  }

 private:
  std::vector<size_t> pending_;
  std::multimap<size_t, size_t> links_;
};

class Resolver {
 public:
  Resolver(Tree& tree, const ScriptText& script, Listener& listener)
      : tree_(tree), script_(script), listener_(listener) {}

  Symbols resolve(std::span<const std::string> assigned_outside) && {
    declare_special_variables();
    for (const FunctionDefinition& function : tree_.functions) declare(function);
    const size_t parameters_end = symbols_.variables.size();
    // The machine reads these even if the program does not.
    for (const char* const name : {kInPlaceEnable, kInPlaceSuffix, kOldInPlaceSuffix})
      note_text(global(name));
    for (std::vector<Node>& section : tree_.sections) {
      for (Node& action : section) visit(action);
    }
    for (size_t index = 0; index < tree_.functions.size(); ++index) visit_function(index);

    for (const std::string& name : assigned_outside) {
      if (const auto found = symbols_.globals.find(name); found != symbols_.globals.end())
        note_text(found->second);
    }
    // Through ARGV, the program can add an assignment to any variable.
    if (symbols_.variables[kArgv].is_mentioned) {
      for (const auto& [name, variable] : symbols_.globals) note_text(variable);
    }
    if (calls_by_name_ || symbols_.variables[kProcinfo].is_mentioned) {
      for (size_t variable = kSpecialNames.size(); variable < parameters_end; ++variable)
        note_text(variable);
    }
    infer_types();
    return std::move(symbols_);
  }

 private:
  using Kind = Node::Kind;

  void declare_special_variables() {
    for (const std::string_view name : kSpecialNames) {
      const size_t variable = global(std::string(name));
      if (is_special_array(variable)) note_array(variable);
      if (variable != kRstart && variable != kRlength) note_text(variable);
    }
  }

  void declare(const FunctionDefinition& function) {
    if (!symbols_.functions.emplace(function.name, symbols_.first_parameters.size()).second)
      throw ScriptError({"the function ", function.name, " is defined twice; rename one of them"},
                        function.body.offset);
    symbols_.first_parameters.push_back(symbols_.variables.size());
    for (const std::string& name : function.parameters)
      symbols_.variables.push_back({.name = name, .is_parameter = true});
  }

  size_t global(const std::string& name) {
    const auto [found, is_new] = symbols_.globals.try_emplace(name, symbols_.variables.size());
    if (is_new) symbols_.variables.push_back({name});
    return found->second;
  }

  void visit_function(size_t index) {
    FunctionDefinition& function = tree_.functions[index];
    parameters_.clear();
    for (const std::string& name : function.parameters)
      parameters_.emplace(name, symbols_.first_parameters[index] + parameters_.size());
    visit(function.body);
  }

  void visit(Node& node) {
    for (Node& child : node.children) {
      visit(child);
      node.assigns |= child.assigns;
    }
    switch (node.kind) {
      case Kind::kVariable: return resolve_variable(node);
      case Kind::kElement:
      case Kind::kDelete: return note_array(node[0]);
      case Kind::kRange:
        node.index = symbols_.variables.size();
        return symbols_.variables.push_back({});
      case Kind::kIn: return note_array(node[1]);
      case Kind::kForIn: note_array(node[1]); return note_text(node[0]);
      case Kind::kAssign:
        if (node[0].is(Kind::kVariable)) note_flow(node[1], node[0].index);
        break;
      case Kind::kGetline: note_text(node[0]); break;
      case Kind::kCall: resolve_call(node); break;
      case Kind::kIndirectCall:
        calls_by_name_ = true;
        for (size_t i = 1; i < node.children.size(); ++i) note_array(node[i]);
        break;
      case Kind::kBuiltin:
        note_arguments(node);
        if (!info_of(node.builtin).has(BuiltinInfo::kAssigns)) return;
        break;
      case Kind::kUpdate:
      case Kind::kPostIncrement: break;
      default: return;
    }
    node.assigns = true;
  }

  void resolve_variable(Node& node) {
    if (const auto parameter = parameters_.find(node.text); parameter != parameters_.end()) {
      node.index = parameter->second;
    } else if (symbols_.functions.contains(node.text) || find_builtin(node.text) != nullptr) {
      throw ScriptError(
          {node.text, " is a function, so it cannot be a variable; to call it, put ( ",
           "directly after its name"},
          node.offset);
    } else {
      node.index = global(node.text);
    }
    symbols_.variables[node.index].is_mentioned = true;
  }

  void resolve_call(Node& call) {
    const auto found = symbols_.functions.find(call.text);
    call.index = found == symbols_.functions.end() ? Symbols::kUndefined : found->second;
    if (call.index == Symbols::kUndefined) return;
    const size_t parameters = tree_.functions[call.index].parameters.size();
    if (call.children.size() > parameters)
      listener_.warn_once({}, {script_.line_of(call.offset), ": ", call.text,
                               " is called with more arguments than it has parameters"});
    for (size_t i = 0; i < std::min(parameters, call.children.size()); ++i) {
      const size_t parameter = symbols_.first_parameters[call.index] + i;
      note_flow(call[i], parameter);
      if (call[i].is(Kind::kVariable)) arrays_.link(parameter, call[i].index);
    }
  }

  void note_arguments(const Node& call) {
    const BuiltinInfo& builtin = info_of(call.builtin);
    for (size_t i = 0; i < call.children.size(); ++i) {
      if (builtin.role(i) == 'a') note_array(call[i]);
      if (builtin.role(i) == 't') note_text(call[i]);
    }
    if (call.builtin == Builtin::kIndex && call[1].is(Kind::kPattern))
      throw ScriptError("index searches for a string; use match for a regular expression",
                        call[1].offset);
    // The third argument can name a function that compares.
    calls_by_name_ |= (call.builtin == Builtin::kAsort || call.builtin == Builtin::kAsorti) &&
                      call.children.size() == 3;
  }

  void note_flow(const Node& value, size_t variable) {
    const auto link_source = [&](size_t source) {
      texts_.link(source, variable);
      return true;
    };
    if (!gives_number(value, link_source)) note_text(variable);
  }

  /// The machine converts whatever is assigned to NR, FNR and NF to a number.
  static bool is_always_numeric(size_t variable) { return variable <= kNf; }

  void note_text(size_t variable) {
    if (!is_always_numeric(variable)) texts_.mark(variable);
  }
  void note_text(const Node& target) {
    if (target.is(Kind::kVariable)) note_text(target.index);
  }
  void note_array(size_t variable) { arrays_.mark(variable); }
  void note_array(const Node& node) {
    if (node.is(Kind::kVariable)) note_array(node.index);
  }

  void infer_types() {
    std::vector<Variable>& variables = symbols_.variables;
    const std::vector<bool> is_array = std::move(arrays_).spread(variables.size());
    for (size_t i = 0; i < variables.size(); ++i) {
      variables[i].may_become_array = is_array[i];
      if (is_array[i]) note_text(i);
    }
    const std::vector<bool> is_text = std::move(texts_).spread(variables.size());
    for (size_t i = 0; i < variables.size(); ++i)
      variables[i].is_numeric = is_always_numeric(i) || !is_text[i];
  }

  Tree& tree_;
  const ScriptText& script_;
  Listener& listener_;
  Symbols symbols_;
  StringMap<size_t> parameters_;  // Those of the function that is being visited.
  Marks arrays_;
  Marks texts_;  // The variables that can hold something other than a number.
  bool calls_by_name_ = false;
};

}  // namespace

bool Symbols::is_numeric(const Node& expression) const {
  return gives_number(expression, [&](size_t variable) { return variables[variable].is_numeric; });
}

Symbols resolve(Tree& tree, std::span<const std::string> assigned_outside, const ScriptText& script,
                Listener& listener) {
  return Resolver(tree, script, listener).resolve(assigned_outside);
}

}  // namespace tstr::awk
