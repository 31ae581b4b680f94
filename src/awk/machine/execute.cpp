// The machine's inner loop, and the instructions that are too long to be written inside it.
#include <cstring>

#include "awk/machine/machine.h"

namespace tstr::awk {
namespace {

size_t field_number(double index) {
  if (!(index > -1)) fail("a field number cannot be negative");
  return static_cast<size_t>(static_cast<int64_t>(std::min(index, 0x1p61)));
}

[[gnu::noinline]] void load_after_splitting(Record& record, int32_t distance_from_end,
                                            Value& result) {
  record.load(field_number(static_cast<double>(record.count()) - distance_from_end), result);
}

double divisor_in(const Value& value) {
  if (value.number() == 0) fail("division by zero");
  return value.number();
}

}  // namespace

[[gnu::always_inline]] inline size_t Machine::start_next_deferred() {
  const ChunkLog::Entry* const entry = log_->next(context_.streams.standard_output());
  if (entry == nullptr) return Program::kHalt;
  const CompiledDeferred& statement = program_.deferred[entry->statement];
  context_.registers[kFnr].overwrite_number(entry->record);
  Value* const operands = context_.registers + statement.first_operand;
  for (size_t i = 0; i < statement.operands; ++i) {
    const Value& value = log_->next_operand();
    const bool is_long = value.holds_text() && value.text().size() >= Record::kLong;
    is_long ? operands[i].share(value) : operands[i].borrow(value);
  }
  return statement.entry;
}

/// The common case of print: texts to standard output, with one byte after each. Returns false,
/// having printed nothing, in any other case.
[[gnu::always_inline]] inline bool Machine::print_texts(Arguments arguments) {
  Output& output = context_.streams.standard_output();
  Buffer& buffer = output.buffer();
  const size_t start = buffer.size();
  for (size_t i = 0, last = arguments.size() - 1; i <= last; ++i) {
    const Value& value = arguments[i];
    const Value& after = context_.registers[i < last ? kOfs : kOrs];
    if (!value.holds_text() || !after.is_one_byte()) {
      buffer.truncate(start);
      return false;
    }
    const std::string_view text = value.text();
    const char separator = after.text()[0];
    char* const copy = buffer.extend(text.size() + 1);
    copy_text(text, copy);
    copy[text.size()] = separator;
  }
  output.end_statement();
  return true;
}

Stop Machine::execute(size_t entry) {
  Value* const r = context_.registers;
  Record& record = context_.record;
  const Instruction* const code = program_.code.data();
  const Instruction* next = code + entry;
  try {
    while (true) {
      const Instruction& in = *next++;
      const auto set = [&](double number) { r[in.a].overwrite_number(number); };
      const auto jump_if = [&](bool condition) {
        if (condition) next = code + in.c;
      };
      const auto test = [&](bool result) { jump_if(result == (in.flag != 0)); };
      const auto here = [&] { return static_cast<size_t>(next - code); };

      switch (in.op) {
        case Op::kAssign: r[in.a].assign(r[in.b]); break;
        case Op::kShare: r[in.a].share(r[in.b]); break;
        case Op::kToNumber: set(r[in.b].to_number()); break;
        case Op::kNegate: set(-r[in.b].number()); break;
        case Op::kAdd: set(r[in.b].number() + r[in.c].number()); break;
        case Op::kSubtract: set(r[in.b].number() - r[in.c].number()); break;
        case Op::kMultiply: set(r[in.b].number() * r[in.c].number()); break;
        case Op::kDivide: set(r[in.b].number() / divisor_in(r[in.c])); break;
        case Op::kModulo: set(modulo(r[in.b].number(), divisor_in(r[in.c]))); break;
        case Op::kPower: set(power(r[in.b].number(), r[in.c].number())); break;
        case Op::kConcatenate: concatenate(r[in.a], list_at(in.b)); break;

        case Op::kJumpIfTrue: test(r[in.a].is_true()); break;
        case Op::kJumpIfLess: test(r[in.a].number() < r[in.b].number()); break;
        case Op::kJumpIfLessOrEqual: test(r[in.a].number() <= r[in.b].number()); break;
        case Op::kJumpIfEqual: test(r[in.a].number() == r[in.b].number()); break;
        case Op::kJumpIfMatch:
          test(context_.matcher_for(r[in.b])->matches(context_.formatter.text(r[in.a], scratch_)));
          break;
        case Op::kJumpIfRecordMatches:
          test(context_.matchers.for_constant(static_cast<size_t>(in.b))
                   ->matches(context_.formatter.text(record.whole(), scratch_)));
          break;
        case Op::kJumpIfSameText: test(context_.has_text(r[in.a], r[in.b].text())); break;
        case Op::kJumpIfIn:
          test(r[in.b].to_array().find(context_.formatter.key(r[in.a], scratch_)) != nullptr);
          break;
        case Op::kJumpIfOutcome:
          jump_if((context_.compare(r[in.a], r[in.b]) & in.flag) != 0);
          break;
        case Op::kJump: jump_if(true); break;

        case Op::kLoadField: record.load(field_number(r[in.b].number()), r[in.a]); break;
        case Op::kLoadNumberedField: record.load(static_cast<size_t>(in.b), r[in.a]); break;
        case Op::kLoadFieldFromEnd:
          if (!record.load_from_end(static_cast<size_t>(in.b), r[in.a]))
            load_after_splitting(record, in.b, r[in.a]);
          break;
        case Op::kStoreField: record.store(field_number(r[in.a].number()), r[in.b]); break;
        case Op::kReserveField: record.reserve(field_number(r[in.a].number())); break;
        case Op::kLoadFieldCount: set(static_cast<double>(record.count())); break;
        case Op::kApplySpecial: context_.apply(static_cast<Special>(in.a)); break;

        case Op::kLoadElement: r[in.a].borrow(element(r[in.b], r[in.c])); break;
        case Op::kLookUp: look_up(r[in.a], r[in.b], r[in.c], in.flag != 0); break;
        case Op::kStoreElement: element(r[in.a], r[in.b]).assign(r[in.c]); break;
        case Op::kAddToElement: {
          Value& total = element(r[in.a], r[in.b]);
          total.set_number(total.to_number() + r[in.c].number());
          break;
        }
        case Op::kLoadSubarray: load_subarray(r[in.a], r[in.b], r[in.c], in.flag != 0); break;
        case Op::kMakeTentative: r[in.a].make_tentative_array(); break;
        case Op::kDeleteElement:
          r[in.a].to_array().erase(context_.formatter.key(r[in.b], scratch_));
          break;
        case Op::kDeleteAll: r[in.a].to_array().clear(); break;
        case Op::kStartKeys:
          key_loops_.push_back({builtins_.keys_in_order(r[in.a].to_array())});
          break;
        case Op::kJumpIfNextKey: jump_if(take_next_key(r[in.a])); break;
        case Op::kEndKeys: key_loops_.pop_back(); break;

        case Op::kPrint:
          if (in.flag == 0 && print_texts(list_at(in.b))) break;
          [[fallthrough]];
        case Op::kWrite:
        case Op::kPrintf: print(in); break;
        case Op::kGetline: set(getline(static_cast<Redirection>(in.flag), r[in.b], r[in.c])); break;

        case Op::kLength:
          set(static_cast<double>(static_cast<int64_t>(builtins_.length(r[in.b]))));
          break;
        case Op::kCallBuiltin:
          builtins_.call(static_cast<Builtin>(in.c), list_at(in.b), r[in.a]);
          break;
        case Op::kCall:
          next = code + call(static_cast<size_t>(in.c), list_at(in.b), r[in.a], here());
          break;
        case Op::kCallByName: next = code + call_by_name(list_at(in.b), r[in.a], here()); break;
        case Op::kReturn: next = code + return_value(r[in.a]); break;
        case Op::kSkipUnmatched: input_.skip_unmatched(list_at(in.b)); break;
        case Op::kJumpIfRecord: jump_if(input_.advance()); break;
        case Op::kDefer:
          log_->add({static_cast<uint32_t>(in.c),
                     static_cast<uint32_t>(context_.streams.standard_output().buffer().size()),
                     r[kFnr].number()},
                    list_at(in.b));
          break;
        case Op::kNextDeferred: next = code + start_next_deferred(); break;
        case Op::kStopIfCancelled:
          if (is_cancelled_->load(std::memory_order_relaxed) || --steps_left_ == 0)
            return Stop::kExit;
          break;
        case Op::kSetStatus:
          status_ = static_cast<uint8_t>(clamped_integer(r[in.a].number()));
          break;
        case Op::kStop: check_stop(static_cast<Stop>(in.flag)); return static_cast<Stop>(in.flag);
        default: __builtin_unreachable();
      }
    }
  } catch (const Error&) {
    rethrow_at(static_cast<size_t>(next - code) - 1);
  }
}

/// Other threads are reading the array too, so neither it nor any count of references may change.
void Machine::look_up(Value& result, Value& array, const Value& key, bool may_be_missing) {
  const Value* const found = array.to_array().find(context_.formatter.key(key, scratch_));
  if (found != nullptr ? found->kind() == Value::Kind::kArray : !may_be_missing) throw HandBack();
  result = found != nullptr ? found->as_constant() : Value();
}

void Machine::load_subarray(Value& result, Value& array, const Value& key, bool is_tentative) {
  Value& inner = element(array, key);
  const size_t depth = array.array().depth() + 1;
  if (is_tentative) {
    inner.make_tentative_array(depth);
  } else {
    inner.to_array(depth);
  }
  result.share(inner);
}

bool Machine::take_next_key(Value& key) {
  KeyLoop& loop = key_loops_.back();
  if (loop.next == loop.keys.size()) return false;
  loop.keys.load(loop.next++, key, scratch_);
  return true;
}

void Machine::concatenate(Value& result, Arguments parts) {
  // A long first part is not copied, so that appending to a string in a loop takes linear time.
  constexpr size_t kWorthExtending = 128;
  const bool extends =
      parts[0].has_block() && (&parts[0] == &result || parts[0].text().size() > kWorthExtending);
  scratch_.clear();
  for (size_t i = extends ? 1 : 0; i < parts.size(); ++i)
    context_.formatter.append(parts[i], scratch_);
  extends ? result.set_extended(parts[0], scratch_.view()) : result.set_text(scratch_.view());
}

void Machine::print(const Instruction& instruction) {
  Formatter& formatter = context_.formatter;
  const Value* const registers = context_.registers;
  const auto redirection = static_cast<Redirection>(instruction.flag);
  Output& output = redirection == Redirection::kNone
                       ? context_.streams.standard_output()
                       : context_.streams.output(
                             redirection, formatter.text(registers[instruction.a], scratch_));
  const Arguments arguments = list_at(instruction.b);
  Buffer& buffer = output.buffer();
  const size_t start = buffer.size();
  try {
    if (instruction.op == Op::kPrintf) {
      formatter.format(arguments, buffer);
    } else if (instruction.op == Op::kWrite) {
      for (size_t i = 0; i < arguments.size(); ++i) formatter.append(arguments[i], buffer);
    } else {
      for (size_t i = 0; i < arguments.size(); ++i) {
        formatter.append_printed(arguments[i], buffer);
        if (i + 1 < arguments.size()) formatter.append(registers[kOfs], buffer);
      }
      formatter.append(registers[kOrs], buffer);
    }
  } catch (...) {
    // A statement that fails prints nothing.
    buffer.truncate(start);
    throw;
  }
  output.end_statement();
}

double Machine::getline(Redirection redirection, const Value& source, Value& text) {
  std::string_view record;
  if (redirection == Redirection::kNone) {
    if (section_ == Section::kBeginFile || section_ == Section::kEndFile)
      fail("getline needs a file or a command in ", name_of(section_));
    if (!input_.next(record)) return 0;
  } else {
    std::string_view terminator;
    const std::string_view name = context_.formatter.text(source, scratch_);
    try {
      if (!context_.streams.read(redirection, name, context_.record_separator, record, terminator))
        return 0;
    } catch (const UnreadableInput& error) {
      context_.set_errno(error.what());
      return -1;
    }
    if (program_.uses(kRt)) context_.registers[kRt].set_text(terminator);
  }
  text.set_view(record, Value::Kind::kInput);
  return 1;
}

}  // namespace tstr::awk
