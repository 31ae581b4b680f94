// The syntax tree of an awk expression. Its nodes are in one vector, operands before operators.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "regex/regex.h"
#include "value/decimal.h"

namespace tstr::expr {

// clang-format off
enum class Op : uint8_t {
  kNumber, kText, kVariable, kInput, kRecord, kField, kFieldAt, kColumn,
  kNr, kFnr, kNf, kFileName,
  kAdd, kSubtract, kMultiply, kDivide, kRemainder, kPower, kNegate, kPlus,
  kLess, kAtMost, kEqual, kUnequal, kAtLeast, kGreater, kMatch,
  kNot, kAnd, kOr, kChoice, kJoin,
  kInt, kAbs, kFloor, kCeil, kRound, kMin, kMax, kSqrt, kExp, kLog,
  kLength, kSubstr, kIndex, kToUpper, kToLower, kSprintf,
};
// clang-format on

struct Node {
  Op op;
  std::vector<size_t> operands;
  size_t index = 0;  ///< The index, from 0, of a field, a column name or a pattern.
  Decimal number;
  std::string text;  ///< A constant's text. A number has one only if it came from a variable.
  size_t depth = 1;
  std::vector<Op> later_operators;  ///< In a run such as a + b - c, all but the first.
};

struct Tree {
  struct Root {
    size_t node;
    std::string source;
  };

  std::vector<Node> nodes;
  std::vector<Root> roots;  ///< One for each comma-separated expression.
  std::vector<std::string> column_names;
  std::vector<regex::Regex> patterns;
  size_t most_fields = 0;  ///< How many fields must be split off, not counting named columns.
  bool uses_position = false;
};

struct ParseContext {
  std::map<std::string, std::string, std::less<>> variables;
  std::function<regex::Regex(std::string_view)> compile;
  // These say what to write in place of awk syntax that is not supported, or else return nothing.
  std::string_view (*suggestion_for_statement)(std::string_view rest);
  std::string_view (*suggestion_for_name)(std::string_view name);
  bool has_paths = false;  ///< True if a column can have a name such as user.name.
};

Tree parse(std::string_view source, const ParseContext& context);

}  // namespace tstr::expr
