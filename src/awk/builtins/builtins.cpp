// Chooses the code for each built-in function, and defines those for numbers, types and streams.
#include "awk/builtins/builtins.h"

#include <bit>
#include <cmath>
#include <ctime>

namespace tstr::awk {
namespace {

uint64_t bits_of(const Value& value) {
  const double number = value.to_number();
  if (number < 0) fail("the bit functions do not accept negative numbers");
  return number < 0x1p64 ? static_cast<uint64_t>(number) : 0;
}

/// Like gawk, this drops the highest bits if the rest would not fit in a double.
double number_of(uint64_t bits) {
  constexpr int kPrecision = 53;
  const int zeros = bits == 0 ? 0 : std::countr_zero(bits);
  return static_cast<double>((bits >> zeros & ((uint64_t{1} << kPrecision) - 1)) << zeros);
}

double combine_bits(Arguments arguments, auto combine) {
  if (arguments.size() < 2) fail("and, or and xor need at least two arguments");
  uint64_t bits = bits_of(arguments[0]);
  for (size_t i = 1; i < arguments.size(); ++i) bits = combine(bits, bits_of(arguments[i]));
  return number_of(bits);
}

std::string_view type_name(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::kNumber: return "number";
    case Value::Kind::kIntegerKey:
    case Value::Kind::kString: return "string";
    case Value::Kind::kInput:
      if (double number = 0; value.compares_as_number(number)) return "strnum";
      return "string";
    case Value::Kind::kUnassigned:
    case Value::Kind::kMissingField: return "unassigned";
    default: return value.is_array() ? "array" : "untyped";
  }
}

double now() { return static_cast<double>(std::time(nullptr)); }

}  // namespace

void Builtins::call(Builtin builtin, Arguments arguments, Value& result) {
  switch (builtin) {
    case Builtin::kSubstr: return substr(arguments, result);
    case Builtin::kTolower: return change_case(arguments, LetterCase::kLower, result);
    case Builtin::kToupper: return change_case(arguments, LetterCase::kUpper, result);
    case Builtin::kGensub: return gensub(arguments, result);
    case Builtin::kStrftime: return strftime(arguments, result);
    case Builtin::kTypeof: return result.share(Value::constant(type_name(arguments[0])));
    case Builtin::kSprintf:
      out_.clear();
      context_.formatter.format(arguments, out_);
      return result.set_text(out_.view());
    default: return result.set_number(call_for_number(builtin, arguments));
  }
}

double Builtins::call_for_number(Builtin builtin, Arguments arguments) {
  const auto number = [&](size_t position) { return arguments[position].to_number(); };
  const auto count = [](size_t result) { return static_cast<double>(result); };
  switch (builtin) {
    case Builtin::kLength: return count(length(arguments[0]));
    case Builtin::kIndex: return count(index(arguments));
    case Builtin::kMatch: return count(match(arguments));
    case Builtin::kSub: return count(substitute(arguments, false));
    case Builtin::kGsub: return count(substitute(arguments, true));
    case Builtin::kSplit: return count(split(arguments, false));
    case Builtin::kPatsplit: return count(split(arguments, true));
    case Builtin::kAsort: return count(sort(arguments, false));
    case Builtin::kAsorti: return count(sort(arguments, true));
    case Builtin::kIsarray: return arguments[0].is_array() ? 1 : 0;

    case Builtin::kInt: return std::trunc(number(0));
    case Builtin::kSqrt: return std::sqrt(number(0));
    case Builtin::kExp: return std::exp(number(0));
    case Builtin::kLog: return std::log(number(0));
    case Builtin::kSin: return std::sin(number(0));
    case Builtin::kCos: return std::cos(number(0));
    case Builtin::kAtan2: return std::atan2(number(0), number(1));
    case Builtin::kRand: return random();
    case Builtin::kSrand: return seed_random(arguments);
    case Builtin::kStrtonum:
      if (double value = 0; arguments[0].compares_as_number(value)) return value;
      return leading_constant(arguments[0].text()).value;

    case Builtin::kAnd: return combine_bits(arguments, std::bit_and());
    case Builtin::kOr: return combine_bits(arguments, std::bit_or());
    case Builtin::kXor: return combine_bits(arguments, std::bit_xor());
    case Builtin::kCompl: return number_of(~bits_of(arguments[0]));
    case Builtin::kLshift: return number_of(bits_of(arguments[0]) << bits_of(arguments[1]) % 64);
    case Builtin::kRshift: return number_of(bits_of(arguments[0]) >> bits_of(arguments[1]) % 64);

    case Builtin::kSystime: return now();
    case Builtin::kMktime: return mktime(arguments);
    case Builtin::kClose: return close(arguments);
    case Builtin::kFflush: return flush(arguments);
    case Builtin::kSystem: return context_.streams.run(text(arguments, 0));
    default: __builtin_unreachable();
  }
}

Array& Builtins::cleared(Value& argument) {
  Array& array = argument.to_array();
  array.clear();
  return array;
}

double Builtins::random() {
  if (!generator_)
    generator_ = std::make_unique<std::mt19937_64>(static_cast<uint64_t>(clamped_integer(seed_)));
  return static_cast<double>((*generator_)() >> 11) * 0x1p-53;
}

double Builtins::seed_random(Arguments arguments) {
  generator_.reset();
  return std::exchange(seed_, arguments.size() == 0 ? now() : std::trunc(arguments[0].to_number()));
}

double Builtins::close(Arguments arguments) {
  const std::optional<int> status = context_.streams.close(text(arguments, 0));
  if (!status) context_.set_errno("close of redirection that was never opened");
  return status.value_or(-1);
}

double Builtins::flush(Arguments arguments) {
  const std::string_view name = arguments.size() == 0 ? "" : text(arguments, 0);
  if (!name.empty()) return context_.streams.flush(name) ? 0 : -1;
  context_.streams.flush_all();
  return 0;
}

}  // namespace tstr::awk
