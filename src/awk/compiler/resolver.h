// Links the names in a tree to variables and functions, and infers what it can about their types.
#pragma once

#include <span>

#include "awk/syntax/tree.h"
#include "io/reporter.h"
#include "text/script_text.h"
#include "util/string_map.h"

namespace tstr::awk {

/// Whether other threads read an array too, and if so, whether adding an element could be noticed.
enum class Sharing : uint8_t { kNone, kOnlyIndexed, kExamined };

struct Variable {
  std::string name;
  bool is_parameter = false;
  bool is_mentioned = false;
  /// True if it is used as an array, or is passed to a function that may use it as one.
  bool may_become_array = false;
  /// True if it only ever holds a number, or has not been assigned yet.
  bool is_numeric = true;
  Sharing sharing = Sharing::kNone;
};

struct Symbols {
  /// The index of a call to a function that is not defined. Only running that call is an error.
  static constexpr size_t kUndefined = SIZE_MAX;

  /// The special variables, then the parameters of each function, and then the other globals.
  std::vector<Variable> variables;
  std::vector<size_t> first_parameters;  ///< For each function, an index into `variables`.
  StringMap<size_t> globals;
  StringMap<size_t> functions;

  /// Whether the expression always gives a number, or a value that has not been assigned yet.
  bool is_numeric(const Node& expression) const;
};

/// `assigned_outside` names the variables that the command line sets. Throws ScriptError.
Symbols resolve(Tree& tree, std::span<const std::string> assigned_outside, const ScriptText& script,
                Listener& listener);

}  // namespace tstr::awk
