// The types that describe an operation and its switches. The parser, the help, the manual pages and
// the completions are all generated from these declarations, and a test runs every example.
#pragma once

#include <string_view>
#include <vector>

#include "run/job.h"

namespace tstr {

enum class Repeats : uint8_t { kLastCounts, kEachCounts, kRefused };

/// Lists of names have spaces between them, and no dashes.
struct Switch {
  std::string_view name;
  std::string_view values;  ///< The names of the words that it takes.
  std::string_view help;
  std::string_view excludes;  ///< Switches that do not go with it.
  std::string_view needs;     ///< It is of no use without one of these.
  Repeats repeats = Repeats::kLastCounts;
  bool replaces_operand = false;
  bool is_refused_by_library = false;
  /// What a switch for the whole run does to the job. They apply in the order of their declaration.
  void (*apply)(Job& job, const std::string& value) = nullptr;
};

struct SwitchGroup {
  std::string_view title;
  std::vector<Switch> switches;
};

struct Example {
  std::string_view command;  ///< For a POSIX shell.
  std::string_view output;
};

/// What a user needs to know of an operation or of a call of `tarray`.
struct Usage {
  std::string_view name;
  std::string_view operands;
  std::string_view summary;
  std::vector<Switch> switches;
  std::vector<Example> examples;
};

enum class Kind : uint8_t { kEdit, kValue, kTest, kOneToMany, kAggregate };

class Arguments;
/// Makes an operation for the layout of one thread.
using LayoutFactory = std::function<Operation(Layout& layout)>;
using Action = std::variant<Operation, LineSelection, Placement, LayoutFactory>;

struct Declaration {
  Usage usage;
  Kind kind;
  Action (*make)(Arguments& arguments);
  /// The switch that a word which turns out to be no file may have been meant for.
  std::string_view optional_argument = {};
  /// Whether -i may stand for -inplace: the operation neither drops records nor reduces them.
  bool allows_dash_i = false;
  std::string_view in_tcl;     ///< The command that it stands for.
  std::string_view in_gforth;  ///< The words that it stands for.
};

struct Task {
  std::string_view title;
  std::vector<Declaration> operations;
};

/// The words of `text`.
std::vector<std::string_view> words_of(std::string_view text);

}  // namespace tstr
