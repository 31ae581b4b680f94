// How the machine calls the functions that a program defines.
#include <algorithm>

#include "awk/machine/machine.h"

namespace tstr::awk {

size_t Machine::call(size_t function, Arguments arguments, Value& result, size_t return_to) {
  // This many saved registers take about a gigabyte.
  constexpr size_t kMostSaved = size_t{1} << 26;
  if (frames_.size() >= kDeepestCalls || saved_.size() >= kMostSaved)
    fail("function calls are nested ", frames_.size(),
         " levels deep, which is the limit; check that the recursion ends");
  const CompiledFunction& callee = program_.functions[function];
  Value* const registers = context_.registers + callee.first;
  const size_t passed = std::min(arguments.size(), callee.parameters);
  if (active_calls_[function] == 0) {
    for (size_t i = 0; i < passed; ++i) registers[i].share(arguments[i]);
    for (size_t i = passed; i < callee.parameters; ++i) registers[i] = {};
  } else {
    // The arguments can be in the very registers that are about to be replaced.
    saved_.resize(saved_.size() + callee.registers);
    Value* const fresh = saved_.data() + (saved_.size() - callee.registers);
    for (size_t i = 0; i < passed; ++i) fresh[i].share(arguments[i]);
    std::swap_ranges(fresh, fresh + callee.registers, registers);
  }
  ++active_calls_[function];
  frames_.push_back({function, return_to, &result, key_loops_.size()});
  return callee.entry;
}

size_t Machine::call_by_name(Arguments arguments, Value& result, size_t return_to) {
  const std::string text = context_.text_of(arguments[0]);
  const std::string_view name = supported_name(text);
  arguments = arguments.without_first();
  const StringMap<size_t>& functions = program_.symbols.functions;
  if (const auto found = functions.find(name); found != functions.end())
    return call(found->second, arguments, result, return_to);
  const BuiltinInfo* const builtin = find_builtin(name);
  if (builtin == nullptr) fail("the function ", quote(name), " is not defined");
  // The parser supplies the $0 that these functions use by default, and there is no parser here.
  const size_t least = builtin->id == Builtin::kLength   ? 1
                       : builtin->id == Builtin::kGensub ? 4
                                                         : builtin->least;
  if (builtin->role(2) == 't' || arguments.size() < least || !builtin->accepts(arguments.size()))
    fail(name, " cannot be called indirectly with these arguments; call it by its name");
  builtins_.call(builtin->id, arguments, result);
  return return_to;
}

size_t Machine::return_value(const Value& value) {
  const Frame frame = frames_.back();
  Value result;
  result.assign(value);
  pop_frame();
  *frame.result = std::move(result);
  return frame.return_to;
}

void Machine::pop_frame() {
  const Frame& frame = frames_.back();
  key_loops_.resize(frame.key_loops);
  if (--active_calls_[frame.function] > 0) {
    const CompiledFunction& callee = program_.functions[frame.function];
    const auto first = saved_.end() - static_cast<ptrdiff_t>(callee.registers);
    std::move(first, saved_.end(), context_.registers + callee.first);
    saved_.erase(first, saved_.end());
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
