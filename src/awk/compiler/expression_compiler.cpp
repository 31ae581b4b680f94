#include "awk/compiler/expression_compiler.h"

#include <numeric>

namespace tstr::awk {
namespace {

Op op_for(Arithmetic arithmetic) {
  return static_cast<Op>(static_cast<int>(Op::kAdd) + static_cast<int>(arithmetic));
}

/// For NF, or NF minus a small constant, returns that constant.
std::optional<int64_t> distance_from_end(const Node& index) {
  constexpr double kFarthest = 3;
  if (index.is_variable(kNf)) return 0;
  if (!index.is(Node::Kind::kArithmetic) || index.arithmetic != Arithmetic::kSubtract ||
      !index[0].is_variable(kNf) || !index[1].is(Node::Kind::kNumber) ||
      index[1].number > kFarthest)
    return std::nullopt;
  return exact_integer(index[1].number);
}

}  // namespace

ExpressionCompiler::ExpressionCompiler(Program& program)
    : Emitter(program), symbols_(program.symbols), register_of_(symbols_.variables.size()) {
  std::iota(register_of_.begin(), register_of_.end(), 0);
  program.registers = register_of_.size();
}

Register ExpressionCompiler::value(const Node& node) {
  switch (node.kind) {
    case Kind::kNumber: return constant(node.number);
    case Kind::kString: return constant(node.text);
    case Kind::kVariable: return variable(node);
    case Kind::kField: return field(node);
    case Kind::kElement: return load(target(node));
    case Kind::kList:
    case Kind::kConcatenate: return concatenation(node, std::nullopt);
    case Kind::kAssign: return assignment(node, true);
    case Kind::kUpdate:
    case Kind::kPostIncrement: return update(node, true);
    case Kind::kConditional: return conditional(node);
    case Kind::kNegate:
    case Kind::kArithmetic: return arithmetic(node, std::nullopt);
    case Kind::kUnaryPlus: return to_number(node, value(node[0]));
    case Kind::kCall:
    case Kind::kIndirectCall: return call(node);
    case Kind::kBuiltin: return builtin(node);
    case Kind::kGetline: return getline(node);
    default: return truth(node);
  }
}

Register ExpressionCompiler::number(const Node& node) {
  if (symbols_.is_numeric(node)) return value(node);
  Register result = 0;
  {
    const Scope scope(*this);
    result = value(node);
  }
  return to_number(node, result);
}

Register ExpressionCompiler::to_number(const Node& node, Register value) {
  const Register result = number_temporary();
  emit(node, {Op::kToNumber, 0, result, value});
  return result;
}

Register ExpressionCompiler::array(const Node& node) {
  if (!node.is(Kind::kElement)) return value(node);
  const Target element = target(node);
  const Register result = temporary();
  emit(node, {Op::kLoadSubarray, 0, result, element.base, element.key});
  return result;
}

Register ExpressionCompiler::pattern(const Node& node) {
  return node.is(Kind::kPattern) ? constant(Value::pattern(node.index)) : value(node);
}

Register ExpressionCompiler::stable(const Node& node, Register result) {
  if (result < 0 || node.is(Kind::kArithmetic)) return result;
  const Register copy = temporary();
  emit(node, {Op::kShare, 0, copy, result});
  return copy;
}

void ExpressionCompiler::discard(const Node& node) {
  if (node.is(Kind::kAssign)) {
    assignment(node, false);
  } else if (node.is(Kind::kUpdate) || node.is(Kind::kPostIncrement)) {
    update(node, false);
  } else {
    value(node);
  }
}

Register ExpressionCompiler::variable(const Node& node) {
  if (node.index != kNf) return register_of_[node.index];
  program_.needs_every_field = true;
  const Register result = number_temporary();
  emit(node, {Op::kLoadFieldCount, 0, result});
  return result;
}

Register ExpressionCompiler::field(const Node& node) {
  const std::optional<int64_t> distance = distance_from_end(node[0]);
  if (!distance) return load(target(node));
  program_.counts_fields_from_end = true;
  const Register result = temporary();
  emit(node, {Op::kLoadFieldFromEnd, 0, result, static_cast<int32_t>(*distance)});
  return result;
}

Register ExpressionCompiler::field_index(const Node& field) {
  if (field[0].is(Kind::kNumber)) {
    program_.last_field =
        std::max(program_.last_field, static_cast<size_t>(clamped_integer(field[0].number)));
  } else {
    program_.needs_every_field = true;
  }
  return number(field[0]);
}

ExpressionCompiler::Target ExpressionCompiler::target(const Node& node) {
  if (node.is(Kind::kVariable)) return {node, register_of_[node.index]};
  if (node.is(Kind::kField)) return {node, field_index(node)};
  return {node, array(node[0]), value(node[1])};
}

Register ExpressionCompiler::load(const Target& target) {
  if (target.node.is(Kind::kVariable)) return variable(target.node);
  const Register result = temporary();
  const Node& node = target.node;
  if (node.is(Kind::kField) && node[0].is(Kind::kNumber) && node[0].number <= INT32_MAX) {
    emit(node, {Op::kLoadNumberedField, 0, result, static_cast<int32_t>(node[0].number)});
  } else if (const Sharing sharing = sharing_of(node); sharing != Sharing::kNone) {
    emit(node, {Op::kLookUp, sharing == Sharing::kOnlyIndexed, result, target.base, target.key});
  } else {
    emit(node, {node.is(Kind::kField) ? Op::kLoadField : Op::kLoadElement, 0, result, target.base,
                target.key});
  }
  return result;
}

Sharing ExpressionCompiler::sharing_of(const Node& node) const {
  const bool is_of_variable = node.is(Kind::kElement) && node[0].is(Kind::kVariable);
  return is_of_variable ? symbols_.variables[node[0].index].sharing : Sharing::kNone;
}

/// As in gawk, the target of sub or getline is created even if nothing is then stored in it.
Register ExpressionCompiler::create_and_load(const Target& target) {
  if (target.node.is(Kind::kField)) emit(target.node, {Op::kReserveField, 0, target.base});
  return load(target);
}

void ExpressionCompiler::store(const Target& target, Register value) {
  const Node& node = target.node;
  if (node.is(Kind::kElement))
    return emit(node, {Op::kStoreElement, 0, target.base, target.key, value});
  emit(node, {node.is(Kind::kField) ? Op::kStoreField : Op::kAssign, 0, target.base, value});
  if (node.is(Kind::kVariable) && reacts_to_assignment(node.index))
    emit(node, {Op::kApplySpecial, 0, target.base});
}

std::optional<Register> ExpressionCompiler::plain_number_variable(const Node& node) const {
  if (!node.is(Kind::kVariable) || !symbols_.is_numeric(node) || reacts_to_assignment(node.index))
    return std::nullopt;
  return register_of_[node.index];
}

Register ExpressionCompiler::arithmetic(const Node& node, std::optional<Register> destination) {
  std::vector<Register> numbers;
  {
    // A number refers to no other temporary, so those of the operands can be used again at once.
    const Scope scope(*this);
    numbers = operands(node.children, [&](size_t i) { return number(node[i]); });
  }
  const Register result = destination ? *destination : number_temporary();
  const Op op = node.is(Kind::kNegate) ? Op::kNegate : op_for(node.arithmetic);
  emit(node, {op, 0, result, numbers.front(), numbers.back()});
  return result;
}

/// As in gawk, the right side of an assignment is evaluated before the subscripts on the left.
Register ExpressionCompiler::assignment(const Node& node, bool is_result_used) {
  const std::optional<Register> variable = plain_number_variable(node[0]);
  if (variable && node[1].is(Kind::kArithmetic)) return arithmetic(node[1], variable);
  if (node[1].is(Kind::kConcatenate) && node[0].is(Kind::kVariable) && !is_result_used &&
      !reacts_to_assignment(node[0].index) && !symbols_.variables[node[0].index].may_become_array)
    return concatenation(node[1], register_of_[node[0].index]);
  Register result = value(node[1]);
  if (is_result_used || node[0].assigns) result = stable(node[1], result);
  store(target(node[0]), result);
  return result;
}

Register ExpressionCompiler::update(const Node& node, bool is_result_used) {
  const bool gives_old_value = is_result_used && node.is(Kind::kPostIncrement);
  Register operand = number(node[1]);
  if (node[0].assigns) operand = stable(node[1], operand);
  const Target place = target(node[0]);
  if (!is_result_used && node[0].is(Kind::kElement) && node.arithmetic == Arithmetic::kAdd) {
    emit(node[0], {Op::kAddToElement, 0, place.base, place.key, operand});
    return operand;
  }
  Register old = load(place);
  if (gives_old_value || !symbols_.is_numeric(node[0])) old = to_number(node[0], old);
  const std::optional<Register> variable = plain_number_variable(node[0]);
  const Register result = variable ? *variable : number_temporary();
  emit(node, {op_for(node.arithmetic), 0, result, old, operand});
  if (!variable) store(place, result);
  return gives_old_value ? old : result;
}

Register ExpressionCompiler::conditional(const Node& node) {
  const Label otherwise = new_label();
  const Label end = new_label();
  const Register result = temporary();
  jump_if(false, node[0], otherwise);
  emit(node[1], {Op::kShare, 0, result, value(node[1])});
  jump(node, end);
  bind(otherwise);
  emit(node[2], {Op::kShare, 0, result, value(node[2])});
  bind(end);
  return result;
}

Register ExpressionCompiler::truth(const Node& node) {
  const Label end = new_label();
  const Register result = number_temporary();
  emit(node, {Op::kToNumber, 0, result, constant(0.0)});
  jump_if(false, node, end);
  emit(node, {Op::kToNumber, 0, result, constant(1.0)});
  bind(end);
  return result;
}

Register ExpressionCompiler::concatenation(const Node& node, std::optional<Register> destination) {
  std::vector<Register> parts;
  for (const Register part : values(node.children)) {
    if (node.is(Kind::kList) && !parts.empty()) parts.push_back(kSubsep);
    parts.push_back(part);
  }
  const Register result = destination ? *destination : temporary();
  emit(node, {Op::kConcatenate, 0, result, list(parts)});
  return result;
}

std::optional<std::vector<Register>> ExpressionCompiler::joined_by(
    const Node& format, std::span<const Register> arguments) {
  if (!format.is(Kind::kString)) return std::nullopt;
  std::vector<Register> parts;
  for (std::string_view rest = format.text; !rest.empty();) {
    if (const size_t size = std::min(rest.find('%'), rest.size()); size > 0) {
      parts.push_back(constant(std::string(rest.substr(0, size))));
      rest.remove_prefix(size);
    } else if (rest.starts_with("%s") && arguments.size() > 1) {
      arguments = arguments.subspan(1);
      parts.push_back(arguments[0]);
      rest.remove_prefix(2);
    } else {
      return std::nullopt;
    }
  }
  return parts;
}

Register ExpressionCompiler::argument(const Node& node, bool may_become_array) {
  // The function can also make a global into an array while it is an argument.
  may_become_array |= node.is(Kind::kVariable) && symbols_.variables[node.index].may_become_array;
  if (!may_become_array || !node.is_assignable() || node.is(Kind::kField)) return value(node);
  const Target place = target(node);
  if (node.is(Kind::kVariable)) {
    emit(node, {Op::kMakeTentative, 0, place.base});
    return variable(node);
  }
  const Register result = temporary();
  emit(node, {Op::kLoadSubarray, 1, result, place.base, place.key});
  return result;
}

Register ExpressionCompiler::call(const Node& node) {
  const bool is_known = node.is(Kind::kCall) && node.index != Symbols::kUndefined;
  std::vector<Register> arguments = operands(node.children, [&](size_t i) {
    if (!is_known) return argument(node[i], node.is(Kind::kIndirectCall) && i > 0);
    return argument(
        node[i],
        i < program_.functions[node.index].parameters &&
            symbols_.variables[symbols_.first_parameters[node.index] + i].may_become_array);
  });
  // Looking for an undefined function by its name gives the error.
  if (!is_known && node.is(Kind::kCall)) arguments.insert(arguments.begin(), constant(node.text));
  const Register result = temporary();
  emit(node, {is_known ? Op::kCall : Op::kCallByName, 0, result, list(arguments),
              static_cast<int32_t>(node.index)});
  return result;
}

Register ExpressionCompiler::builtin(const Node& node) {
  const BuiltinInfo& info = info_of(node.builtin);
  if (info.substitutes()) return substitution(node);
  const std::vector<Register> arguments = operands(node.children, [&](size_t i) {
    if (info.role(i) == 'p') return pattern(node[i]);
    // The array must exist before it can be shared with a temporary.
    if (info.role(i) == 'a' && node[i].is(Kind::kVariable)) return argument(node[i], true);
    return info.role(i) == 'a' ? array(node[i]) : value(node[i]);
  });
  const Register result = info.has(BuiltinInfo::kReturnsText) ? temporary() : number_temporary();
  emit(node, node.builtin == Builtin::kLength
                 ? Instruction{Op::kLength, 0, result, arguments[0]}
                 : Instruction{Op::kCallBuiltin, 0, result, list(arguments),
                               static_cast<int32_t>(node.builtin)});
  return result;
}

/// sub and gsub get a fourth argument, in which they leave the new text.
Register ExpressionCompiler::substitution(const Node& node) {
  std::optional<Target> place;
  std::vector<Register> arguments = operands(node.children, [&](size_t i) {
    if (i == 2 && node[i].is_assignable()) return create_and_load(place.emplace(target(node[i])));
    return i == 0 ? pattern(node[i]) : value(node[i]);
  });
  arguments.push_back(temporary());
  const Register count = number_temporary();
  emit(node, {Op::kCallBuiltin, 0, count, list(arguments), static_cast<int32_t>(node.builtin)});
  if (place) store_if_positive(count, *place, arguments.back());
  return count;
}

Register ExpressionCompiler::getline(const Node& node) {
  Register source = node[1].is(Kind::kAbsent) ? 0 : value(node[1]);
  if (node[0].assigns) source = stable(node[1], source);
  Target place = target(node[0]);
  if (node[0].is(Kind::kField)) place.base = stable(node[0][0], place.base);
  if (node[0].is(Kind::kElement)) place.key = stable(node[0][1], place.key);
  create_and_load(place);
  const Register status = number_temporary();
  const Register text = temporary();
  emit(node, {Op::kGetline, static_cast<uint8_t>(node.redirection), status, source, text});
  store_if_positive(status, place, text);
  return status;
}

void ExpressionCompiler::store_if_positive(Register status, const Target& target, Register value) {
  const Label end = new_label();
  emit_jump(target.node, {Op::kJumpIfLessOrEqual, 1, status, constant(0.0)}, end);
  store(target, value);
  bind(end);
}

void ExpressionCompiler::jump_if(bool when, const Node& condition, Label label) {
  const Scope scope(*this);
  const auto emit_test = [&](Op op, Register a, Register b = 0) {
    emit_jump(condition, {op, when, a, b}, label);
  };
  switch (condition.kind) {
    case Kind::kNot: return jump_if(!when, condition[0], label);
    case Kind::kAnd:
    case Kind::kOr: return jump_if_all_or_any(when, condition, label);
    case Kind::kCompare: return jump_if_comparison(when, condition, label);
    case Kind::kNumber:
      if ((condition.number != 0) == when) jump(condition, label);
      return;
    case Kind::kPattern: return jump_if_record_matches(when, condition, label);
    case Kind::kMatch:
      if (condition[0].is_whole_record() && condition[1].is(Kind::kPattern))
        return jump_if_record_matches(when, condition[1], label);
      [[fallthrough]];
    case Kind::kIn: {
      const bool is_match = condition.is(Kind::kMatch);
      const std::vector<Register> sides = operands(condition.children, [&](size_t i) {
        return i == 0     ? value(condition[0])
               : is_match ? pattern(condition[1])
                          : array(condition[1]);
      });
      return emit_test(is_match ? Op::kJumpIfMatch : Op::kJumpIfIn, sides[0], sides[1]);
    }
    default: return emit_test(Op::kJumpIfTrue, value(condition));
  }
}

void ExpressionCompiler::jump_if_record_matches(bool when, const Node& pattern, Label label) {
  emit_jump(pattern, {Op::kJumpIfRecordMatches, when, 0, static_cast<int32_t>(pattern.index)},
            label);
}

void ExpressionCompiler::jump_if_all_or_any(bool when, const Node& node, Label label) {
  // One false operand decides an &&, and one true operand decides an ||.
  const bool decisive = node.is(Kind::kOr);
  const Label end = new_label();
  for (size_t i = 0; i + 1 < node.children.size(); ++i)
    jump_if(decisive, node[i], decisive == when ? label : end);
  jump_if(when, node.children.back(), label);
  bind(end);
}

void ExpressionCompiler::jump_if_comparison(bool when, const Node& node, Label label) {
  std::vector<Register> sides = values(node.children);
  const uint8_t outcomes = node.outcomes;
  const bool is_not_equal = (outcomes & kUnordered) != 0;
  if (node[1].is(Kind::kString) && (outcomes == kEqual || is_not_equal))
    return emit_jump(node, {Op::kJumpIfSameText, when != is_not_equal, sides[0], sides[1]}, label);
  if (!symbols_.is_numeric(node[0]) || !symbols_.is_numeric(node[1])) {
    const auto wanted = static_cast<uint8_t>(when ? outcomes : kAnyOutcome & ~outcomes);
    return emit_jump(node, {Op::kJumpIfOutcome, wanted, sides[0], sides[1]}, label);
  }
  if (outcomes == kEqual || is_not_equal)
    return emit_jump(node, {Op::kJumpIfEqual, when != is_not_equal, sides[0], sides[1]}, label);
  if ((outcomes & kGreater) != 0) std::swap(sides[0], sides[1]);
  const Op op = (outcomes & kEqual) != 0 ? Op::kJumpIfLessOrEqual : Op::kJumpIfLess;
  emit_jump(node, {op, when, sides[0], sides[1]}, label);
}

}  // namespace tstr::awk
