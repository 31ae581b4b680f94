// The types that describe an operation and its switches. The parser, the help, the manual pages and
// the completions are all generated from these declarations, and a test runs every example.
#pragma once

#include <string_view>
#include <vector>

#include "run/job.h"

namespace tstr {

enum class Repeats : uint8_t { kLastCounts, kEachCounts, kRefused };

/// In `values`, `excludes` and `needs`, names are separated by spaces and have no leading dash.
struct Switch {
  std::string_view name;
  std::string_view values;  ///< A placeholder for each value that it takes.
  std::string_view help;
  std::string_view excludes;  ///< Switches that cannot be combined with it.
  std::string_view needs;     ///< At least one of these must also be given.
  Repeats repeats = Repeats::kLastCounts;
  bool replaces_operand = false;
  bool is_refused_by_library = false;
  /// Only switches that affect the whole run have this. They are applied in order of declaration.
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

/// The documentation of an operation or of a call of `tarray`.
struct Usage {
  std::string_view name;
  std::string_view operands;
  std::string_view summary;  ///< Shown wherever the operations are listed.
  std::string_view details;  ///< Shown only in the operation's own help and in the manual.
  std::vector<Switch> switches;
  std::vector<Example> examples;
};

enum class Kind : uint8_t { kEdit, kValue, kTest, kOneToMany, kAggregate };

class Arguments;
/// Builds an operation that depends on the Layout of the fields, of which each thread has its own.
using LayoutFactory = std::function<Operation(Layout& layout)>;
using Action = std::variant<Operation, LineSelection, Placement, LayoutFactory>;

struct Declaration {
  Usage usage;
  Kind kind;
  Action (*make)(Arguments& arguments);
  /// The shared switches that it does not accept, besides those that its kind rules out.
  std::string_view refuses = {};
  /// If a FILE does not exist, it may have been meant as the value of this switch.
  std::string_view optional_argument = {};
  /// Whether -i is accepted for -inplace, which requires that the operation does not discard text.
  bool allows_dash_i = false;
  std::string_view in_tcl;     ///< The equivalent Tcl command.
  std::string_view in_gforth;  ///< The equivalent Gforth words.
};

/// A group of related operations, which has its own heading in the help.
struct Task {
  std::string_view title;
  std::vector<Declaration> operations;
};

/// Splits `text` at each space.
std::vector<std::string_view> words_of(std::string_view text);

}  // namespace tstr
