#include "expr/evaluator.h"

#include <algorithm>

#include "text/needle.h"
#include "unicode/letter_case.h"
#include "value/arithmetic.h"

namespace tstr::expr {
namespace {

Decimal apply_unary(Op op, const Decimal& a) {
  switch (op) {
    case Op::kNegate: return -a;
    case Op::kAbs: return a.sign() < 0 ? -a : a;
    case Op::kInt: return rounded(a, 0, Rounding::kTowardZero);
    case Op::kFloor: return rounded(a, 0, Rounding::kDown);
    case Op::kCeil: return rounded(a, 0, Rounding::kUp);
    case Op::kRound: return rounded(a, 0, Rounding::kHalfAwayFromZero);
    case Op::kSqrt: return square_root(a);
    case Op::kExp: return exponential(a);
    case Op::kLog: return logarithm(a);
    default: return a;
  }
}

/// `a` is both the first operand and the result, because making a new Decimal takes longer than
/// most arithmetic does.
void apply_binary(Op op, Decimal& a, const Decimal& b) {
  switch (op) {
    case Op::kAdd: a += b; break;
    case Op::kSubtract: a += -b; break;
    case Op::kMultiply: multiply(a, b); break;
    case Op::kDivide: a = quotient(a, b); break;
    case Op::kRemainder: a = remainder(a, b); break;
    case Op::kPower: a = power(a, b); break;
    case Op::kRound: a = rounded(a, clamped_integer(b), Rounding::kHalfAwayFromZero); break;
    case Op::kMin: a = b < a ? b : a; break;
    default: a = b > a ? b : a; break;
  }
}

}  // namespace

Evaluator::Evaluator(std::shared_ptr<const Tree> tree)
    : tree_(std::move(tree)), patterns_(tree_->patterns), slots_(tree_->nodes.size()) {
  for (size_t index = 0; index < slots_.size(); ++index) {
    const Node& node = tree_->nodes[index];
    slots_[index]
        .set(node.op == Op::kNumber ? Type::kNumber
             : node.op == Op::kText ? Type::kLiteral
                                    : Type::kInput,
             node.text)
        .number = node.number;
  }
}

std::string_view Evaluator::text_of(Slot& slot) const {
  if (slot.type != Type::kNumber || !slot.text.empty()) return slot.text;
  slot.scratch.clear();
  slot.number.append_to(slot.scratch, row_.numbers->mark);
  return slot.scratch.view();
}

[[gnu::always_inline]] inline const Decimal* Evaluator::number(size_t node) {
  // The most common operands bypass the switch in compute().
  const Node& operand = tree_->nodes[node];
  Slot& slot = operand.op == Op::kNumber  ? slots_[node]
               : operand.op == Op::kField ? slots_[node].set(Type::kInput, field(operand.index))
                                          : compute(node);
  return slot.type == Type::kNumber ||
                 row_.numbers->expect(slot.text, slot.number, Problem::kTextInExpression)
             ? &slot.number
             : nullptr;
}

bool Evaluator::truth(size_t node) {
  Slot& slot = compute(node);
  if (row_.has_booleans && slot.type == Type::kInput && slot.text == "false") return false;
  const bool may_be_number = slot.type == Type::kNumber || slot.type == Type::kInput;
  return may_be_number && is_number(slot) ? slot.number.sign() != 0 : !slot.text.empty();
}

std::partial_ordering Evaluator::compare(const Node& node) {
  Slot& a = compute(node.operands[0]);
  Slot& b = compute(node.operands[1]);
  const auto is_either = [&](Type type) { return a.type == type || b.type == type; };
  if (!is_either(Type::kLiteral) && (is_either(Type::kNumber) || !is_either(Type::kMade))) {
    try {
      if (is_number(a) && is_number(b)) return a.number <=> b.number;
    } catch (const HugeExponent&) {
      // A hash such as 1e56789 is equal to nothing but itself.
      if (node.op != Op::kEqual && node.op != Op::kUnequal) throw;
      return text_of(a) <=> text_of(b);
    }
    if (is_either(Type::kNumber) || (node.op != Op::kEqual && node.op != Op::kUnequal)) {
      row_.numbers->note_unread(a.text);
      row_.numbers->note_unread(b.text);
    }
    if (is_either(Type::kNumber)) return std::partial_ordering::unordered;
  }
  return text_of(a) <=> text_of(b);
}

Evaluator::Slot& Evaluator::compute(size_t index) {
  const Node& node = tree_->nodes[index];
  Slot& slot = slots_[index];
  const auto answer = [&](bool holds) -> Slot& { return slot.set_count(holds ? 1 : 0); };
  const std::vector<size_t>& operands = node.operands;
  switch (node.op) {
    case Op::kNumber:
    case Op::kText:
    case Op::kVariable: return slot;
    case Op::kInput: return slot.set(Type::kInput, row_.input);
    case Op::kRecord: return slot.set(Type::kInput, row_.record);
    case Op::kField: return slot.set(Type::kInput, field(node.index));
    case Op::kColumn: return slot.set(Type::kInput, field(row_.columns[node.index]));
    case Op::kFieldAt: return field_at(node, slot);
    case Op::kNr: return slot.set_count(row_.number);
    case Op::kFnr: return slot.set_count(row_.number_in_file);
    case Op::kNf: return slot.set_count(row_.fields.size());
    case Op::kFileName: return slot.set(Type::kMade, row_.file);
    case Op::kLess: return answer(std::is_lt(compare(node)));
    case Op::kAtMost: return answer(std::is_lteq(compare(node)));
    case Op::kEqual: return answer(std::is_eq(compare(node)));
    case Op::kUnequal: return answer(!std::is_eq(compare(node)));
    case Op::kAtLeast: return answer(std::is_gteq(compare(node)));
    case Op::kGreater: return answer(std::is_gt(compare(node)));
    case Op::kMatch: return answer(patterns_[node.index].matches(text(operands[0])));
    case Op::kNot: return answer(!truth(operands[0]));
    case Op::kAnd: return answer(!any_has_truth(false, operands));
    case Op::kOr: return answer(any_has_truth(true, operands));
    case Op::kChoice: return compute(chosen_branch(operands));
    case Op::kLength: return slot.set_count(utf8::length(text(operands[0])));
    case Op::kSubstr: return substring(node, slot);
    case Op::kJoin:
    case Op::kIndex:
    case Op::kToUpper:
    case Op::kToLower:
    case Op::kSprintf: return compute_text(node, slot);
    default: return compute_arithmetic(node, slot);
  }
}

[[gnu::noinline]] bool Evaluator::any_has_truth(bool wanted, std::span<const size_t> operands) {
  return std::any_of(operands.begin(), operands.end(),
                     [&](size_t operand) { return truth(operand) == wanted; });
}

[[gnu::noinline]] size_t Evaluator::chosen_branch(std::span<const size_t> operands) {
  for (; operands.size() > 1; operands = operands.subspan(2)) {
    if (truth(operands[0])) return operands[1];
  }
  return operands[0];
}

Evaluator::Slot& Evaluator::compute_arithmetic(const Node& node, Slot& slot) {
  const auto checked = [](auto calculate) {
    try {
      calculate();
    } catch (const Error& error) {
      fail(error, Problem::kArithmeticFailed);
    }
  };
  const std::span<const size_t> operands = node.operands;
  const Decimal* const first = number(operands[0]);
  bool has_value = first != nullptr;
  if (has_value) slot.number = *first;
  if (has_value && operands.size() == 1)
    checked([&] { slot.number = apply_unary(node.op, *first); });
  for (size_t i = 1; i < operands.size(); ++i) {
    const Decimal* const next = number(operands[i]);
    has_value &= next != nullptr;
    const Op op = i < 2 || node.later_operators.empty() ? node.op : node.later_operators[i - 2];
    if (has_value) checked([&] { apply_binary(op, slot.number, *next); });
  }
  return slot.set(has_value ? Type::kNumber : Type::kInput, {});
}

Evaluator::Slot& Evaluator::field_at(const Node& node, Slot& slot) {
  const Decimal* const position = number(node.operands[0]);
  const int64_t number = position == nullptr ? -1 : clamped_integer(*position);
  // If a record is too short for $(NF-2), that is empty like any other missing field.
  return slot.set(Type::kInput, number < 0    ? ""
                                : number == 0 ? row_.record
                                              : field(static_cast<size_t>(number) - 1));
}

Evaluator::Slot& Evaluator::substring(const Node& node, Slot& slot) {
  const std::string_view whole = text(node.operands[0]);
  const Decimal all(INT64_MAX);
  const Decimal* const first = number(node.operands[1]);
  const Decimal* const count = node.operands.size() > 2 ? number(node.operands[2]) : &all;
  if (first == nullptr || count == nullptr) return slot.set(Type::kMade, {});
  const size_t begin = utf8::advance(
      whole, 0, static_cast<size_t>(std::max<int64_t>(clamped_integer(*first), 1)) - 1);
  const size_t end = utf8::advance(
      whole, begin, static_cast<size_t>(std::max<int64_t>(clamped_integer(*count), 0)));
  return slot.set(Type::kMade, whole.substr(begin, end - begin));
}

Evaluator::Slot& Evaluator::formatted(const Node& node, Slot& slot) {
  const std::string_view format = text(node.operands[0]);
  if (!slot.format || format != slot.format_text) {
    slot.format.emplace(format);
    slot.format_text = format;
  }
  slot.arguments.clear();
  for (const size_t operand : std::span(node.operands).subspan(1))
    slot.arguments.push_back(text(operand));
  slot.format->append(slot.arguments, slot.scratch, {*row_.numbers, true});
  return slot.set(Type::kMade, slot.scratch.view());
}

Evaluator::Slot& Evaluator::compute_text(const Node& node, Slot& slot) {
  if (slot.scratch.limit() != row_.max_text) slot.scratch = Buffer(row_.max_text);
  slot.scratch.clear();
  if (node.op == Op::kSprintf) return formatted(node, slot);
  if (node.op == Op::kIndex) {
    const std::string_view whole = text(node.operands[0]);
    const std::string_view part = text(node.operands[1]);
    size_t at = whole.find(part);
    while (at != kNotFound && !utf8::is_boundary(whole, at)) at = whole.find(part, at + 1);
    return slot.set_count(at == kNotFound ? 0 : utf8::length(whole.substr(0, at)) + 1);
  }
  for (const size_t operand : node.operands) {
    if (node.op == Op::kJoin) slot.scratch.append(text(operand));
    if (node.op != Op::kJoin)
      append_in_case(text(operand),
                     node.op == Op::kToUpper ? LetterCase::kUpper : LetterCase::kLower,
                     slot.scratch);
  }
  return slot.set(Type::kMade, slot.scratch.view());
}

}  // namespace tstr::expr
