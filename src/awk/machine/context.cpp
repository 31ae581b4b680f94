#include "awk/machine/context.h"

#include <unistd.h>

#include <cmath>
#include <cstdlib>

#include "awk/syntax/escapes.h"
#include "awk/syntax/lexer.h"

namespace tstr::awk {
namespace {

std::vector<Value> make_registers(const Program& program) {
  std::vector<Value> storage(program.constants.rbegin(), program.constants.rend());
  storage.resize(storage.size() + program.registers);
  return storage;
}

}  // namespace

Context::Context(const Program& program, const Options& options, Streams& streams,
                 Listener& listener)
    : storage_(make_registers(program)),
      program(program),
      options(options),
      streams(streams),
      listener(listener),
      registers(storage_.data() + program.constants.size()),
      characters(options.is_utf8),
      formatter(characters),
      matchers(program.tree.patterns, options.is_utf8),
      record(formatter,
             program.needs_every_field ? SIZE_MAX : std::max<size_t>(program.last_field, 1)) {
  set_defaults();
  fill_arrays();
  record_separator.is_terminator_used = program.uses(kRt);
  if (options.reads_csv) {
    record_separator.kind = RecordSeparator::Kind::kCsv;
    record.set_rule(FieldRule::csv());
  }
}

void Context::set_defaults() {
  for (const Special counter : {kNr, kFnr, kNf, kIgnorecase, kRstart, kRlength, kArgind})
    registers[counter].set_number(0);
  constexpr auto kTexts = std::to_array<std::pair<Special, std::string_view>>({
      {kFs, " "},
      {kFieldwidths, ""},
      {kFpat, "[^[:space:]]+"},
      {kRs, "\n"},
      {kOfs, " "},
      {kOrs, "\n"},
      {kConvfmt, "%.6g"},
      {kOfmt, "%.6g"},
      {kSubsep, "\034"},
      {kRt, ""},
      {kFilename, ""},
      {kErrno, ""},
  });
  for (const auto& [variable, text] : kTexts) registers[variable] = Value::constant(text);
  global(kInPlaceEnable).set_number(1);
}

void Context::fill_arrays() {
  Array& arguments = registers[kArgv].to_array();
  arguments[Key(0)].set_text("tawk");
  for (const std::string& operand : options.operands)
    arguments[Key(std::ssize(arguments))].set_text(operand, Value::Kind::kInput);
  registers[kArgc].set_number(static_cast<double>(arguments.size()));

  Array& environment = registers[kEnviron].to_array();
  for (char** entry = environ; program.uses(kEnviron) && *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const std::string_view name = exported_.emplace_back(text.substr(0, text.find('=')));
    environment[Key(name)].set_text(text.substr(std::min(name.size() + 1, text.size())),
                                    Value::Kind::kInput);
  }

  registers[kProcinfo].to_array();
  if (!program.uses(kProcinfo)) return;
  const auto ids = std::to_array<std::pair<std::string_view, int64_t>>({{"pid", getpid()},
                                                                        {"ppid", getppid()},
                                                                        {"pgrpid", getpgrp()},
                                                                        {"uid", getuid()},
                                                                        {"euid", geteuid()},
                                                                        {"gid", getgid()},
                                                                        {"egid", getegid()}});
  for (const auto& [name, id] : ids) set_process_info(name, Value(static_cast<double>(id)));
  set_process_info("FS", Value::constant("FS"));
  set_process_info("strftime", Value::constant(kDefaultTimeFormat));
  set_process_info("platform", Value::constant("posix"));
  // Programs test this to learn which of gawk's features they can use.
  set_process_info("version", Value::constant("5.2.1"));
  if (options.reads_csv) set_process_info("CSV", Value(1.0));
}

void Context::set_process_info(std::string_view key, Value value) {
  if (program.uses(kProcinfo)) registers[kProcinfo].to_array()[Key(key)] = std::move(value);
}

void Context::export_variable(const std::string& name) {
  if (!program.uses(kEnviron)) return;
  // Reading a missing element creates an untyped one, which must not be exported.
  const Value* const value = registers[kEnviron].to_array().find(Key(name));
  if (value != nullptr && value->kind() != Value::Kind::kUntyped) {
    setenv(name.c_str(), text_of(*value).c_str(), 1);
  } else {
    unsetenv(name.c_str());
  }
}

void Context::export_environment() {
  Array& environment = registers[kEnviron].to_array();
  for (const std::string& name : std::exchange(exported_, {})) {
    if (environment.find(Key(name)) == nullptr) export_variable(name);
  }
  const KeyList keys = environment.keys();
  Buffer scratch;
  for (size_t i = 0; i < keys.size(); ++i) {
    const std::string& name = exported_.emplace_back(keys[i].text(scratch));
    const char* const current = std::getenv(name.c_str());
    if (current == nullptr || current != text_of(environment[Key(name)])) export_variable(name);
  }
}

void Context::assign(const Assignment& assignment) {
  const std::string_view name = supported_name(assignment.name);
  if (is_keyword(name) || find_builtin(name) != nullptr || program.symbols.functions.contains(name))
    fail("cannot assign to ", name, ", which is ", is_keyword(name) ? "a keyword" : "a function",
         "; choose another name for the variable");
  if (assignment.value.size() > 2 && assignment.value.starts_with("@/") &&
      assignment.value.ends_with('/'))
    fail("typed regular expressions (@/.../) are not supported; give ", name,
         " the pattern without @ and the slashes");
  const DecodedString value = decode_string(assignment.value);
  if (!value.warning.empty())
    listener.warn_once({}, {"in the value of ", name, ", ", value.warning});
  const auto found = program.symbols.globals.find(name);
  if (found == program.symbols.globals.end()) return;
  Value& variable = registers[found->second];
  if (variable.is_array()) fail(TypeMismatch(variable).message_for(name));
  variable.assign(Value(value.text, Value::Kind::kInput));
  if (reacts_to_assignment(found->second)) apply(static_cast<Special>(found->second));
}

void Context::apply(Special variable) {
  Value& value = registers[variable];
  switch (variable) {
    case kNr:
    case kFnr: return value.set_number(std::trunc(value.to_number()));
    case kNf: {
      const int64_t count = clamped_integer(value.to_number());
      if (count < 0) fail("NF cannot be set to a negative number");
      return record.set_count(static_cast<size_t>(count));
    }
    case kFs:
    case kFieldwidths:
    case kFpat:
      field_variable_ = variable;
      set_process_info("FS", Value::constant(kSpecialNames[variable]));
      return update_field_rule();
    case kIgnorecase: matchers.ignore_case(value.is_true()); [[fallthrough]];
    case kRs: update_record_separator(); return update_field_rule();
    case kOfs: return record.set_output_separator(text_of(value));
    case kConvfmt: return formatter.set_conversion_format(text_of(value));
    case kOfmt: return formatter.set_output_format(text_of(value));
    default: return;
  }
}

void Context::copy_settings(const Context& original) {
  // The old record and the indexed texts may no longer exist.
  record.set_from_input("");
  characters = Characters(options.is_utf8);
  for (size_t variable = kFs; variable <= kArgind; ++variable) {
    const Value& value = original.registers[variable];
    registers[variable] = value.holds_text() ? Value(value.text(), value.kind()) : Value(value);
  }
  field_variable_ = original.field_variable_;
  for (const Special variable : {kConvfmt, kOfmt, kOfs, kIgnorecase}) apply(variable);
}

void Context::update_record_separator() {
  using Kind = RecordSeparator::Kind;
  if (options.reads_csv) return;
  matchers.set_input_lines({});
  const std::string text = text_of(registers[kRs]);
  record_separator.kind = text.empty()       ? Kind::kEmptyLines
                          : text.size() == 1 ? Kind::kByte
                                             : Kind::kPattern;
  record_separator.byte = text.c_str()[0];
  record_separator.pattern = text.size() > 1 ? matchers.for_text(text) : nullptr;
}

void Context::update_field_rule() {
  if (options.reads_csv) return;
  const std::string text = text_of(registers[field_variable_]);
  if (field_variable_ == kFieldwidths)
    return record.set_rule(FieldRule::of_widths(text, characters));
  if (field_variable_ == kFpat)
    return record.set_rule(FieldRule::of_matches(matchers.for_text(text)));
  record.set_rule(FieldRule::for_separator(
      text, matchers, characters, record_separator.kind == RecordSeparator::Kind::kEmptyLines));
}

FieldRule Context::default_split_rule() {
  if (options.reads_csv) return FieldRule::csv();
  return FieldRule::for_separator(formatter.text(registers[kFs], left_), matchers, characters);
}

std::string Context::text_of(const Value& value) const {
  Buffer scratch;
  return std::string(formatter.text(value, scratch));
}

Outcomes Context::compare_mixed(const Value& a, const Value& b) {
  if (double x = 0, y = 0; a.kind() != Value::Kind::kString && b.kind() != Value::Kind::kString &&
                           a.compares_as_number(x) && b.compares_as_number(y))
    return compare_numbers(x, y);
  const int order = compare_texts(formatter.text(a, left_), formatter.text(b, right_));
  return order < 0 ? kLess : order > 0 ? kGreater : kEqual;
}

int Context::compare_texts(std::string_view a, std::string_view b) {
  if (!matchers.ignores_case()) return a.compare(b);
  Buffer lower;
  characters.append_in_case(a, LetterCase::kLower, lower);
  const size_t middle = lower.size();
  characters.append_in_case(b, LetterCase::kLower, lower);
  return lower.view().substr(0, middle).compare(lower.view().substr(middle));
}

}  // namespace tstr::awk
