// The syntax tree of an awk program. The parser builds it, the resolver links its names to
// variables and functions, and the compiler turns it into bytecode.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "awk/syntax/names.h"
#include "regex/regex.h"

namespace tstr::awk {

enum class Arithmetic : uint8_t { kAdd, kSubtract, kMultiply, kDivide, kModulo, kPower };

/// A comparison is the set of outcomes for which it is true.
enum Outcomes : uint8_t { kLess = 1, kEqual = 2, kGreater = 4, kUnordered = 8, kAnyOutcome = 15 };

enum class Redirection : uint8_t { kNone, kFile, kAppend, kPipe };

struct Node {
  /// Each comment lists the children.
  enum class Kind : uint8_t {
    kAbsent,  ///< Stands for an optional child that was left out.

    kNumber,
    kString,
    kPattern,
    kVariable,
    kField,          ///< The index.
    kElement,        ///< The array, which is a variable or an element, and the key.
    kList,           ///< The subscripts that make up one key.
    kIn,             ///< The key and the array.
    kAssign,         ///< The target and the value.
    kUpdate,         ///< The target and the operand, as in x += 2 or ++x.
    kPostIncrement,  ///< The target and the number to add.
    kConditional,    ///< The condition and the two values.
    kAnd,            ///< Two or more conditions.
    kOr,             ///< Two or more conditions.
    kNot,            ///< The condition.
    kNegate,         ///< The operand.
    kUnaryPlus,      ///< The operand.
    kArithmetic,     ///< Two operands.
    kCompare,        ///< Two operands.
    kMatch,          ///< The text and the pattern.
    kRange,          ///< The conditions that start it and end it. A variable says if it is open.
    kConcatenate,    ///< Two or more operands.
    kCall,           ///< The arguments.
    kIndirectCall,   ///< The variable that holds the name, and the arguments.
    kBuiltin,        ///< The arguments.
    kGetline,        ///< The target, and the optional file or command.

    kBlock,   ///< Statements. An expression can be a statement too.
    kPrint,   ///< The optional file or command, and the arguments.
    kPrintf,  ///< The same.
    kIf,      ///< A condition and a statement for each branch, and then any statement for else.
    kWhile,   ///< The optional condition, the body, and the optional step of a for loop.
    kDo,      ///< The same, but the body runs first.
    kForIn,   ///< The variable, the array and the body.
    kSwitch,  ///< The value, and then a label and a block for each case. The default has no label.
    kDelete,  ///< An element or an array.
    kExit,    ///< The optional status.
    kReturn,  ///< The optional value.
    kBreak,
    kContinue,
    kNext,
    kNextFile,
    kDefer,  ///< The operands of the DeferredStatement with this index.
  };

  bool is(Kind wanted) const { return kind == wanted; }
  bool is_variable(size_t wanted) const { return is(Kind::kVariable) && index == wanted; }
  bool calls(Builtin wanted) const { return is(Kind::kBuiltin) && builtin == wanted; }
  bool is_statement() const { return kind >= Kind::kBlock; }
  bool is_assignable() const {
    return !is_parenthesized && (is(Kind::kVariable) || is(Kind::kField) || is(Kind::kElement));
  }
  bool is_whole_record() const {
    return is(Kind::kField) && children[0].is(Kind::kNumber) && children[0].number == 0;
  }
  const Node& operator[](size_t child) const { return children[child]; }

  Kind kind = Kind::kAbsent;
  Arithmetic arithmetic = Arithmetic::kAdd;
  uint8_t outcomes = 0;
  Redirection redirection = Redirection::kNone;
  Builtin builtin = Builtin::kLength;
  bool is_parenthesized = false;
  bool assigns = false;  ///< The resolver sets this if evaluating the node can change a variable.
  size_t offset = 0;     ///< Its position in the ScriptText.
  size_t height = 1;
  /// The number of a pattern, or, once it is resolved, of a variable or a function.
  size_t index = 0;
  double number = 0;
  std::string text;  ///< The value of a string, or a name.
  std::vector<Node> children;
};

struct FunctionDefinition {
  std::string name;
  std::vector<std::string> parameters;
  Node body;
};

enum class Section : uint8_t { kBegin, kBeginFile, kRules, kEndFile, kEnd };
constexpr auto kSectionNames =
    std::to_array<std::string_view>({"BEGIN", "BEGINFILE", "a rule", "ENDFILE", "END"});

constexpr std::string_view name_of(Section section) {
  return kSectionNames[static_cast<size_t>(section)];
}

/// A regular expression that is written between slashes.
struct PatternConstant {
  std::string text;
  regex::Regex regex;
};

/// A statement that is run later, in the order of the input. threads/plan.h explains this.
struct DeferredStatement {
  Node code;
  size_t first_operand;  ///< Its operands are in consecutive variables.
  size_t operands;
};

struct Tree {
  /// The actions of each section, in order. A rule with a pattern is an if statement.
  std::array<std::vector<Node>, kSectionNames.size()> sections;
  std::vector<FunctionDefinition> functions;
  std::vector<PatternConstant> patterns;
  bool edits_in_place = false;
  /// If there are any of these, they are run instead of the rules.
  std::vector<DeferredStatement> deferred;
  /// If true, each loop and function checks whether another thread has cancelled the run.
  bool can_be_cancelled = false;

  std::vector<Node>& operator[](Section section) { return sections[static_cast<size_t>(section)]; }
  const std::vector<Node>& operator[](Section section) const {
    return sections[static_cast<size_t>(section)];
  }
};

}  // namespace tstr::awk
