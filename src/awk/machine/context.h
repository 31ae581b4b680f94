// The state of a running program: its registers, the current record, the streams, and the settings
// that the special variables control. The machine and the built-in functions share it.
#pragma once

#include "awk/compiler/bytecode.h"
#include "awk/machine/record.h"
#include "awk/options.h"
#include "awk/streams/streams.h"

namespace tstr::awk {

constexpr std::string_view kDefaultTimeFormat = "%a %b %e %H:%M:%S %Z %Y";

class Context {
  // `registers` points into this, so it comes first.
  std::vector<Value> storage_;  // The constants in reverse order, and then the other registers.

 public:
  Context(const Program& program, const Options& options, Streams& streams, Listener& listener);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  /// Call this after assigning to a special variable for which reacts_to_assignment() is true.
  void apply(Special variable);
  /// Carries out a NAME=VALUE from the command line.
  void assign(const Assignment& assignment);
  /// Copies the special variables of the context in which the original program runs. They must all
  /// hold text if they did at first, because the text of a number depends on when it was converted.
  void copy_settings(const Context& original);
  Value& global(const char* name) const { return registers[program.symbols.globals.at(name)]; }
  void set_errno(std::string_view message) { registers[kErrno].set_text(message); }
  /// Makes the process's environment agree with ENVIRON, for one name or for all of them.
  void export_variable(const std::string& name);
  void export_environment();

  std::string text_of(const Value& value) const;
  Outcomes compare(const Value& a, const Value& b) {
    return a.holds_number() && b.holds_number() ? compare_numbers(a.number(), b.number())
                                                : compare_mixed(a, b);
  }
  bool has_text(const Value& value, std::string_view text) {
    const std::string_view own = formatter.text(value, left_);
    return matchers.ignores_case() ? compare_texts(own, text) == 0 : are_equal(own, text);
  }
  /// Compares two strings, without regard to case if IGNORECASE is set.
  int compare_texts(std::string_view a, std::string_view b);
  /// `value` is a PatternConstant or a string. The reference is valid until the next call.
  const std::shared_ptr<Matcher>& matcher_for(const Value& value) {
    return value.kind() == Value::Kind::kPattern ? matchers.for_constant(value.pattern_index())
                                                 : matchers.for_text(formatter.text(value, left_));
  }
  /// The rule for split() when it is given no separator.
  FieldRule default_split_rule();

  const Program& program;
  const Options& options;
  Streams& streams;
  Listener& listener;
  Value* const registers;
  Characters characters;
  Formatter formatter;
  Matchers matchers;
  Record record;
  RecordSeparator record_separator;

 private:
  static Outcomes compare_numbers(double a, double b) {
    // This has no branches, because the outcome is often unpredictable.
    const int outcome = int{a < b} * kLess | int{a == b} * kEqual | int{a > b} * kGreater;
    return outcome == 0 ? kUnordered : static_cast<Outcomes>(outcome);
  }
  Outcomes compare_mixed(const Value& a, const Value& b);
  void set_defaults();
  void fill_arrays();
  void update_record_separator();
  void update_field_rule();
  void set_process_info(std::string_view key, Value value);

  Special field_variable_ = kFs;  // The one of FS, FIELDWIDTHS and FPAT that was assigned last.
  std::vector<std::string> exported_;
  Buffer left_;
  Buffer right_;
};

}  // namespace tstr::awk
