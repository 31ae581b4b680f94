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

/// What the steps of a chain know of the run, and tell it, while they are made.
struct BuildContext {
  InputOptions& input;
  Listener& listener;
  FileSet& sources;  ///< The files that steps take their values from.
  MatchOptions matching;
  Separator separator;
  bool allows_formulas = false;
  bool edits_files = false;
  size_t threads = 1;
  decltype(expr::ParseContext::variables) variables;
  bool inputs_are_lines = false;  ///< Whether no subject of this step can hold a newline.
  bool reads_escapes = true;      ///< False for a Tcl command, whose list has had them read.
  size_t depth = 0;               ///< Of chains within `-command`.
  StepFacts facts;                ///< Of the step that is being made.
};

/// A step's operands and switches, as the values that its operation needs.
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

  /// A SEP, SET or FORMAT, with its escapes read.
  std::string escaped(std::string_view word) const;
  /// Other text, which is literal unless the step has -e.
  std::string text(std::string_view word) const {
    return has("e") ? escaped(word) : std::string(word);
  }
  std::string text(size_t operand_index) const { return text(operand(operand_index)); }
  /// The value of a switch that takes a TEXT.
  std::optional<std::string> text_of(std::string_view name) const {
    return has(name) ? std::optional(text(*value(name))) : std::nullopt;
  }
  std::string character(std::string_view word) const;
  /// A SEP that may not be empty.
  std::string separator(std::string_view word) const;

  Index index(size_t operand_index) const { return Index::parse(operand(operand_index)); }
  std::optional<Index> index(std::string_view name) const;
  /// Fails if it is less than `least`.
  static size_t number(std::string_view word, size_t least);
  /// A negative one is 0.
  size_t count(size_t operand_index) const;

  Folding folding() const;
  CharClass word_class() const { return context_.matching.word_class; }
  /// Whether a newline in an EXP or key stands for CRLF too.
  bool takes_any_line_end() const {
    return context_.matching.multiline && !context_.input.raw && !context_.input.cr_is_text;
  }
  /// From MAPPING, or the switches that stand in its place.
  ops::Mapping mapping() const;
  /// Of a file that a switch names, in UTF-8.
  std::vector<std::string> records_of_file(const std::string& path, Records records) const;
  regex::Regex regex(std::string_view text, regex::Syntax syntax = {}) const;
  LineSelection line_selection(std::string_view list) const;

  ops::Expression expression(std::string_view source);
  /// Whether an expression that was made needs the number of each record.
  bool counts_records() const { return counts_records_; }

  SplitTarget target() const { return has("field") ? SplitTarget::kFields : SplitTarget::kRecords; }
  /// For an operation that deals with -field itself.
  std::optional<std::string> take_field() {
    is_field_taken_ = true;
    return value("field");
  }
  bool is_field_taken() const { return is_field_taken_; }

  /// If an EXP, key or SET holds a return, only LF may end a line.
  void note_characters(std::string_view text) const;

 private:
  const Call& call_;
  BuildContext& context_;
  bool counts_records_ = false;
  bool is_field_taken_ = false;
};

}  // namespace tstr
