#include "awk/compiler/compiler.h"

#include "awk/compiler/expression_compiler.h"
#include "awk/compiler/line_filter.h"

namespace tstr::awk {
namespace {

class StatementCompiler : ExpressionCompiler {
 public:
  explicit StatementCompiler(Program& program) : ExpressionCompiler(program) {}

  void compile(const Tree& tree) {
    stop({}, Stop::kDone);  // This is Program::kHalt.
    for (const FunctionDefinition& function : tree.functions)
      program_.functions.push_back({.parameters = function.parameters.size()});
    for (size_t i = 0; i < tree.functions.size(); ++i) compile_function(i, tree.functions[i].body);
    for (size_t i = 0; i < tree.sections.size(); ++i) {
      start_unit();
      if (static_cast<Section>(i) != Section::kRules) {
        compile_section(i, tree.sections[i]);
      } else {
        tree.deferred.empty() ? compile_rules(tree) : compile_deferred(tree.deferred);
      }
    }
    link_jumps();
    for (size_t i = 0; i < register_of_.size(); ++i)
      program_.names[register_of_[i]] = symbols_.variables[i].name;
  }

 private:
  /// Where break and continue go.
  struct Exits {
    Label after;
    Label next_round;
  };

  void compile_function(size_t index, const Node& body) {
    start_unit();
    CompiledFunction& function = program_.functions[index];
    function.entry = next_index();
    function.first = static_cast<Register>(program_.registers);
    for (size_t i = 0; i < function.parameters; ++i)
      register_of_[symbols_.first_parameters[index] + i] = new_register();
    allow_cancelling(body);
    statement(body);
    emit(body, {Op::kReturn, 0, constant(Value::unassigned())});
    function.registers = program_.registers - static_cast<size_t>(function.first);
  }

  void compile_section(size_t section, std::span<const Node> actions) {
    program_.entries[section] = next_index();
    for (const Node& action : actions) statement(action);
    stop({}, Stop::kDone);
  }

  /// The loop over the records is part of the code, and is entered at its end.
  void compile_rules(const Tree& tree) {
    const Label first_rule = new_label();
    next_record_ = new_label();
    bind(first_rule);
    for (const Node& rule : tree[Section::kRules]) statement(rule);
    bind(*next_record_);
    next_record_.reset();
    program_.entries[static_cast<size_t>(Section::kRules)] = next_index();
    if (const std::optional<std::vector<size_t>> required = find_required_patterns(program_.tree)) {
      std::vector<Register> patterns;
      for (const size_t index : *required) patterns.push_back(constant(Value::pattern(index)));
      emit({.offset = SIZE_MAX}, {Op::kSkipUnmatched, 0, 0, list(patterns)});
    }
    emit_jump({.offset = SIZE_MAX}, {Op::kJumpIfRecord}, first_rule);
    stop({}, Stop::kDone);
  }

  void compile_deferred(std::span<const DeferredStatement> statements) {
    next_record_ = new_label();
    bind(*next_record_);
    program_.entries[static_cast<size_t>(Section::kRules)] = next_index();
    for (const DeferredStatement& one : statements) {
      emit({.offset = SIZE_MAX}, {Op::kNextDeferred});
      program_.deferred.push_back(
          {next_index(), static_cast<Register>(one.first_operand), one.operands});
      statement(one.code);
    }
    emit({.offset = SIZE_MAX}, {Op::kNextDeferred});
    next_record_.reset();
  }

  void allow_cancelling(const Node& node) {
    if (program_.tree.can_be_cancelled) emit(node, {Op::kStopIfCancelled});
  }

  void stop(const Node& node, Stop reason) {
    emit(node, {Op::kStop, static_cast<uint8_t>(reason)});
  }

  void statement(const Node& node) {
    const Scope scope(*this);
    switch (node.kind) {
      case Kind::kAbsent: return;
      case Kind::kBlock:
        for (const Node& child : node.children) statement(child);
        return;
      case Kind::kPrint:
      case Kind::kPrintf: return compile_print(node);
      case Kind::kIf: return node[0].is(Kind::kRange) ? compile_range(node) : compile_if(node);
      case Kind::kWhile:
      case Kind::kDo: return compile_loop(node);
      case Kind::kForIn: return compile_for_in(node);
      case Kind::kSwitch: return compile_switch(node);
      case Kind::kDelete: return compile_delete(node[0]);
      case Kind::kBreak: return jump(node, exits_.back().after);
      case Kind::kContinue: return jump(node, exits_.back().next_round);
      case Kind::kNext:
        return next_record_ && exits_.empty() ? jump(node, *next_record_) : stop(node, Stop::kNext);
      case Kind::kNextFile: return stop(node, Stop::kNextFile);
      case Kind::kExit:
        if (!node[0].is(Kind::kAbsent)) emit(node, {Op::kSetStatus, 0, number(node[0])});
        return stop(node, Stop::kExit);
      case Kind::kReturn: return compile_return(node, node[0]);
      case Kind::kDefer:
        return emit(node, {Op::kDefer, 0, 0, list(values(node.children)),
                           static_cast<int32_t>(node.index)});
      default: return discard(node);
    }
  }

  /// Each branch of a conditional returns by itself, which saves a copy and a register.
  void compile_return(const Node& node, const Node& result) {
    const Scope scope(*this);
    if (!result.is(Kind::kConditional))
      return emit(node, {Op::kReturn, 0,
                         result.is(Kind::kAbsent) ? constant(Value::unassigned()) : value(result)});
    const Label otherwise = new_label();
    jump_if(false, result[0], otherwise);
    compile_return(node, result[1]);
    bind(otherwise);
    compile_return(node, result[2]);
  }

  void compile_print(const Node& node) {
    const bool is_redirected = node.redirection != Redirection::kNone;
    const std::vector<Register> all =
        values(std::span(node.children).subspan(is_redirected ? 0 : 1));
    const std::span<const Register> printed = std::span(all).subspan(is_redirected ? 1 : 0);
    const std::optional<std::vector<Register>> parts =
        node.is(Kind::kPrintf) && !printed.empty() ? joined_by(node[1], printed) : std::nullopt;
    const Op op = parts ? Op::kWrite : node.is(Kind::kPrint) ? Op::kPrint : Op::kPrintf;
    emit(node, {op, static_cast<uint8_t>(node.redirection), is_redirected ? all[0] : 0,
                list(parts ? *parts : printed)});
  }

  void compile_if(const Node& node) {
    const Label end = new_label();
    std::span<const Node> rest = node.children;
    for (; rest.size() >= 2; rest = rest.subspan(2)) {
      const Label otherwise = new_label();
      jump_if(false, rest[0], otherwise);
      statement(rest[1]);
      if (rest.size() > 2) jump(node, end);
      bind(otherwise);
    }
    if (!rest.empty()) statement(rest[0]);
    bind(end);
  }

  void compile_range(const Node& rule) {
    const Register is_open = register_of_[rule[0].index];
    const Label inside = new_label();
    const Label action = new_label();
    const Label end = new_label();
    emit_jump(rule, {Op::kJumpIfTrue, 1, is_open}, inside);
    jump_if(false, rule[0][0], end);
    emit(rule, {Op::kAssign, 0, is_open, constant(1.0)});
    bind(inside);
    jump_if(false, rule[0][1], action);
    emit(rule, {Op::kAssign, 0, is_open, constant(0.0)});
    bind(action);
    statement(rule[1]);
    bind(end);
  }

  void compile_body(const Node& body, const Exits& exits) {
    exits_.push_back(exits);
    statement(body);
    exits_.pop_back();
  }

  /// The test comes after the body, so that each round takes only one jump.
  void compile_loop(const Node& node) {
    const Label body = new_label();
    const Label test = new_label();
    const Exits exits{new_label(), new_label()};
    if (node.is(Kind::kWhile)) jump(node, test);
    bind(body);
    allow_cancelling(node);
    compile_body(node[1], exits);
    bind(exits.next_round);
    statement(node[2]);
    bind(test);
    node[0].is(Kind::kAbsent) ? jump(node, body) : jump_if(true, node[0], body);
    bind(exits.after);
  }

  void compile_for_in(const Node& node) {
    const Label body = new_label();
    const Exits exits{new_label(), new_label()};
    const Register key = temporary();
    emit(node[1], {Op::kStartKeys, 0, array(node[1])});
    jump(node, exits.next_round);
    bind(body);
    allow_cancelling(node);
    store(target(node[0]), key);
    compile_body(node[2], exits);
    bind(exits.next_round);
    emit_jump(node, {Op::kJumpIfNextKey, 0, key}, body);
    bind(exits.after);
    emit(node, {Op::kEndKeys});
  }

  void compile_switch(const Node& node) {
    const Register subject = value(node[0]);
    const Label end = new_label();
    Label otherwise = end;
    std::vector<Label> blocks;
    for (size_t i = 1; i < node.children.size(); i += 2) {
      const Label block = blocks.emplace_back(new_label());
      if (node[i].is(Kind::kAbsent)) {
        otherwise = block;
      } else if (node[i].is(Kind::kPattern)) {
        emit_jump(node[0], {Op::kJumpIfMatch, 1, subject, pattern(node[i])}, block);
      } else {
        emit_jump(node[0], {Op::kJumpIfOutcome, kEqual, subject, value(node[i])}, block);
      }
    }
    jump(node, otherwise);
    for (size_t i = 0; i < blocks.size(); ++i) {
      bind(blocks[i]);
      compile_body(node[2 * i + 2], {end, exits_.empty() ? end : exits_.back().next_round});
    }
    bind(end);
  }

  void compile_delete(const Node& node) {
    const Target place = target(node);
    emit(node,
         {node.is(Kind::kElement) ? Op::kDeleteElement : Op::kDeleteAll, 0, place.base, place.key});
  }

  std::vector<Exits> exits_;
  std::optional<Label> next_record_;  // Set while the rules are being compiled.
};

}  // namespace

Program generate_code(Tree tree, Symbols symbols) {
  Program program{.symbols = std::move(symbols), .tree = std::move(tree)};
  const auto& sections = program.tree.sections;
  StatementCompiler(program).compile(program.tree);
  program.reads_input = program.tree.edits_in_place ||
                        std::any_of(sections.begin() + 1, sections.end(),
                                    [](const std::vector<Node>& one) { return !one.empty(); });
  return program;
}

}  // namespace tstr::awk
