// Converts the operands and switches of one step into the values that its operation needs, such as
// indexes, regexes and mappings. Each operation's `make` function is given an Arguments.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command/command_line.h"
#include "command/run_options.h"
#include "command/step_facts.h"
#include "io/reporter.h"
#include "ops/fields/calc.h"
#include "ops/replace/map.h"
#include "value/index.h"

namespace tstr {

/// The state that the steps of a chain share while they are being built.
struct BuildContext {
  InputOptions& input;
  Listener& listener;
  FileSet& sources;  ///< The files that steps read values from, such as a -table.
  MatchOptions matching;
  Separator separator;
  Separator given_separator;  ///< It differs if an earlier step writes tabs between its fields.
  bool allows_formulas = false;
  bool edits_files = false;
  bool has_several_inputs = false;
  bool reads_standard_input = false;
  size_t threads = 1;
  decltype(expr::ParseContext::variables) variables;
  bool inputs_are_lines = false;  ///< True if this step's input can never contain a newline.
  bool reads_escapes = true;      ///< False if Tcl's list parser has already expanded escapes.
  size_t depth = 0;               ///< How many `-command` chains enclose this one.
  StepFacts facts;                ///< For the step that is being built.
};

LayoutOptions layout_options(const Separator& separator, const TableOptions& table,
                             bool allows_formulas);

class Arguments {
 public:
  Arguments(const Call& call, BuildContext& context) : call_(call), context_(context) {}

  BuildContext& context() const { return context_; }
  const GivenSwitches& switches() const { return call_.switches; }
  bool has(std::string_view name) const { return call_.switches.has(name); }
  std::optional<std::string> value(std::string_view name) const {
    return call_.switches.value(name);
  }
  const std::string& operand(size_t index) const { return call_.operands[index]; }

  /// Expands escapes such as \t, which a SEP, SET or FORMAT always allows.
  std::string escaped(std::string_view word) const;
  /// For any other text, in which escapes are expanded only if the step has -e.
  std::string text(std::string_view word) const {
    return has("e") ? escaped(word) : std::string(word);
  }
  std::string text(size_t operand_index) const { return text(operand(operand_index)); }
  /// The value of a switch that takes a TEXT.
  std::optional<std::string> text_of(std::string_view name) const {
    return has(name) ? std::optional(text(*value(name))) : std::nullopt;
  }
  std::string character(std::string_view word) const;
  /// Like escaped(), but fails if the word is empty.
  std::string separator(std::string_view word) const;

  Index index(size_t operand_index) const { return Index::parse(operand(operand_index)); }
  std::optional<Index> index(std::string_view name) const;
  /// Parses an integer, and fails if it is less than `least`.
  static size_t number(std::string_view word, size_t least);
  /// Parses an integer operand, and treats a negative one as 0.
  size_t count(size_t operand_index) const;

  Folding folding() const;
  CharClass word_class() const { return context_.matching.word_class; }
  /// Whether a newline in a pattern or key also matches CRLF.
  bool takes_any_line_end() const {
    return context_.matching.multiline && !context_.input.raw && !context_.input.cr_is_text;
  }
  /// Collects the pairs from the MAPPING operand, or from -pair, -table and -array.
  ops::Mapping mapping() const;
  /// Appends the pairs of one switch, if it is one of those three.
  void add_pairs(const GivenSwitch& given, ops::Mapping& mapping) const;
  /// Reads the records of a file that a switch names, and converts them to UTF-8.
  std::vector<std::string> records_of_file(const std::string& path, Records records) const;
  /// The same, but one record at a time. An Error from `visit` is given the file name and line.
  void read_file(const std::string& path, Records records,
                 const std::function<void(const Record&)>& visit) const;

  /// Adds the step's dialect and the run's options for matching.
  regex::Syntax completed(regex::Syntax syntax) const;
  regex::Regex regex(std::string_view text, const regex::Syntax& syntax = {}) const;
  /// regex() calls this. It must also be called for any pattern that was parsed in another way.
  StepFacts::Exp& note_pattern(const regex::Regex& regex) const;
  LineSelection line_selection(std::string_view list) const;
  /// Checks and returns the value of -section.
  std::optional<std::string> section() const;

  ops::Expression expression(std::string_view source);
  /// Whether any expression parsed so far uses the record number.
  bool counts_records() const { return counts_records_; }

  SplitTarget target() const { return has("field") ? SplitTarget::kFields : SplitTarget::kRecords; }
  /// Returns the value of -field, for an operation that handles that switch itself.
  std::optional<std::string> take_field() {
    is_field_taken_ = true;
    return value("field");
  }
  bool is_field_taken() const { return is_field_taken_; }

  /// Call this for each key or SET. If it contains a carriage return, only LF will end a line.
  void note_characters(std::string_view text) const;

 private:
  const Call& call_;
  BuildContext& context_;
  bool counts_records_ = false;
  bool is_field_taken_ = false;
};

}  // namespace tstr
