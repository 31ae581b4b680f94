// How the machine calls the functions that a program defines.
#include <algorithm>

#include "awk/machine/machine.h"

namespace tstr::awk {
namespace {

[[noreturn, gnu::noinline]] void fail_as_too_deep(size_t calls) {
  fail("function calls are nested ", calls,
       " levels deep, which is the limit; check that the recursion ends");
}

}  // namespace

size_t Machine::call(size_t function, Arguments arguments, Value& result, size_t return_to) {
  // This many saved registers take about a gigabyte.
  constexpr size_t kMostSaved = size_t{1} << 26;
  if (frames_.size() >= kDeepestCalls || saved_count_ >= kMostSaved)
    fail_as_too_deep(frames_.size());
  const CompiledFunction& callee = program_.functions[function];
  Value* const registers = context_.registers + callee.first;
  const size_t passed = std::min(arguments.size(), callee.parameters);
  if (active_calls_[function] == 0) {
    for (size_t i = 0; i < passed; ++i) registers[i].share(arguments[i]);
  } else {
    if (saved_count_ + callee.registers > saved_.size())
      saved_.resize(saved_count_ + callee.registers);
    Value* const saved =
        saved_.data() + std::exchange(saved_count_, saved_count_ + callee.registers);
    Value::move_all(registers, callee.registers, saved);
    for (size_t i = 0; i < passed; ++i) {
      // An argument can be in one of the very registers that have just been saved.
      const Value& argument = arguments[i];
      const size_t own =
          (reinterpret_cast<uintptr_t>(&argument) - reinterpret_cast<uintptr_t>(registers)) /
          sizeof(Value);
      registers[i].share(own < callee.registers ? saved[own] : argument);
    }
  }
  for (size_t i = passed; i < callee.parameters; ++i) registers[i].reset();
  ++active_calls_[function];
  Frame& frame = frames_.emplace_back();
  frame = {function, return_to, &result, key_loops_.size()};
  return callee.entry;
}

size_t Machine::call_by_name(Arguments arguments, Value& result, size_t return_to) {
  const std::string text = context_.text_of(arguments[0]);
  const std::string_view name = supported_name(text);
  std::vector<Register> list{static_cast<Register>(arguments.size() - 1)};
  for (size_t i = 1; i < arguments.size(); ++i) list.push_back(arguments.register_at(i));
  arguments = {context_.registers, list.data()};
  const StringMap<size_t>& functions = program_.symbols.functions;
  if (const auto found = functions.find(name); found != functions.end())
    return call(found->second, arguments, result, return_to);
  const BuiltinInfo* const builtin = find_builtin(name);
  if (builtin == nullptr) fail("the function ", quote(name), " is not defined");
  // The parser supplies the $0 that these functions use by default, and there is no parser here.
  const size_t least = builtin->id == Builtin::kLength   ? 1
                       : builtin->id == Builtin::kGensub ? 4
                                                         : builtin->least;
  if (builtin->substitutes() || arguments.size() < least || !builtin->accepts(arguments.size()))
    fail(name, " cannot be called indirectly with these arguments; call it by its name");
  builtins_.call(builtin->id, arguments, result);
  return return_to;
}

[[gnu::flatten]] size_t Machine::return_value(const Value& value) {
  Value& result = *frames_.back().result;
  const size_t return_to = frames_.back().return_to;
  if (value.kind() == Value::Kind::kNumber) {
    const double number = value.number();
    pop_frame();
    result.set_number(number);
    return return_to;
  }
  // The value is held here, because the result can be in a register that is about to be restored.
  returned_.assign(value);
  pop_frame();
  swap(result, returned_);
  if (returned_.kind() == Value::Kind::kArray) returned_ = {};
  return return_to;
}

void Machine::pop_frame() {
  const Frame& frame = frames_.back();
  while (key_loops_.size() > frame.key_loops) key_loops_.pop_back();
  if (--active_calls_[frame.function] > 0) {
    const CompiledFunction& callee = program_.functions[frame.function];
    saved_count_ -= callee.registers;
    Value::move_all(saved_.data() + saved_count_, callee.registers,
                    context_.registers + callee.first);
  }
  frames_.pop_back();
}

double Machine::call_comparison(size_t function, Arguments arguments) {
  // Unlike other calls, these do use the processor's stack.
  constexpr size_t kDeepestSorts = 100;
  if (++comparisons_running_ > kDeepestSorts)
    fail("comparison functions start other sorts more than ", kDeepestSorts, " levels deep");
  Value result;
  const size_t frames = frames_.size();
  const Stop reason = run_from(call(function, arguments, result, Program::kHalt), frames);
  --comparisons_running_;
  if (reason != Stop::kDone)
    fail("exit, next and nextfile cannot be used in a comparison function");
  return result.to_number();
}

}  // namespace tstr::awk
