// awk's built-in functions. They are defined in a file for each topic.
#pragma once

#include <random>

#include "awk/machine/context.h"

namespace tstr::awk {

class Builtins {
 public:
  /// Calls one of the program's functions to compare two elements.
  using CallComparison = std::function<double(size_t function, Arguments arguments)>;

  Builtins(Context& context, CallComparison call_comparison)
      : context_(context), call_comparison_(std::move(call_comparison)) {}

  /// `result` is not one of the arguments, and can become a view of one of them.
  void call(Builtin builtin, Arguments arguments, Value& result);
  size_t length(const Value& value) {
    return value.holds_text() ? context_.characters.length(value) : length_of_other(value);
  }

  /// The keys in the order that PROCINFO["sorted_in"] asks for, if it is set.
  KeyList keys_in_order(Array& array);

 private:
  struct Element {
    PackedKey packed;
    Value key;
    Value value;
  };

  double call_for_number(Builtin builtin, Arguments arguments);

  /// The text of an argument. It is valid until the next call for the same position.
  std::string_view text(Arguments arguments, size_t position) {
    return context_.formatter.text(arguments[position], argument_texts_[position]);
  }
  /// Returns the argument as an empty array.
  static Array& cleared(Value& argument);

  // strings.cpp
  size_t length_of_other(const Value& value);
  size_t index(Arguments arguments);
  void substr(Arguments arguments, Value& result);
  void change_case(Arguments arguments, LetterCase letter_case, Value& result);

  // patterns.cpp
  size_t match(Arguments arguments);
  void store_groups(Matcher& matcher, std::string_view subject, Array& groups);
  size_t substitute(Arguments arguments, bool replaces_all);
  void gensub(Arguments arguments, Value& result);
  size_t split(Arguments arguments, bool finds_fields);
  FieldRule split_rule(Arguments arguments, bool finds_fields);

  // sorting.cpp
  size_t sort(Arguments arguments, bool sorts_keys);
  std::vector<Element> sorted(Array& array, KeyList& keys, std::string_view order);

  // dates.cpp
  void strftime(Arguments arguments, Value& result);
  double mktime(Arguments arguments);

  // builtins.cpp
  double random();
  double seed_random(Arguments arguments);
  double close(Arguments arguments);
  double flush(Arguments arguments);

  Context& context_;
  CallComparison call_comparison_;
  std::array<Buffer, 4> argument_texts_;
  Buffer out_;
  FieldSpans pieces_;
  double seed_ = 1;
  std::unique_ptr<std::mt19937_64>
      generator_;  // Seeding takes time, so it waits for the first use.
};

}  // namespace tstr::awk
