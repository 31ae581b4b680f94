// An operation is declared once. The parser, the help, the manual pages and the completions are all
// made from the declarations, and a test runs every example.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "stream/job.h"

namespace tstr {

struct Switch {
  std::string_view name;    ///< Without its dash.
  std::string_view values;  ///< The names of the words that it takes, with spaces between.
  std::string_view help;
  bool replaces_operand = false;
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

enum class Kind : uint8_t { kEdit, kValue, kTest, kExpand, kGather };

class Arguments;
using Action = decltype(StepSpec::action);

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
