// A compiled awk program, and the instructions of the machine that runs it.
//
// Every constant, variable and temporary value has a register with a fixed number, so an
// instruction can use any of them directly. That includes the parameters and temporaries of each
// function, which the machine saves and restores only around a recursive call.
#pragma once

#include <deque>

#include "awk/compiler/resolver.h"
#include "awk/values/value.h"

namespace tstr::awk {

/// In these comments, a, b and c are registers, unless they are described as something else. A
/// register that is marked with # is known to hold a number, so it is used without any check. A
/// list is an index into Program::lists. A jump goes to the instruction with the index c.
enum class Op : uint8_t {
  kAssign,    ///< a = b, for scalars only.
  kShare,     ///< a = b, for a temporary a.
  kToNumber,  ///< #a = b + 0
  kNegate,    ///< #a = -#b

  // These are in the order of the enum Arithmetic.
  kAdd,  ///< #a = #b + #c
  kSubtract,
  kMultiply,
  kDivide,
  kModulo,
  kPower,

  kConcatenate,  ///< a = the texts of list b. It can be a variable that is never an array.

  // These jump if the result of their test is the same as `flag`.
  kJumpIfTrue,           ///< a
  kJumpIfLess,           ///< #a < #b
  kJumpIfLessOrEqual,    ///< #a <= #b
  kJumpIfEqual,          ///< #a == #b
  kJumpIfMatch,          ///< a ~ b
  kJumpIfRecordMatches,  ///< $0 ~ the PatternConstant number b
  kJumpIfSameText,       ///< a == b, where b is a string constant
  kJumpIfIn,             ///< a in b

  kJumpIfOutcome,  ///< Compares a with b, and jumps if `flag` includes the outcome.
  kJump,

  kLoadField,          ///< a = $#b
  kLoadNumberedField,  ///< a = the field number b
  kLoadFieldFromEnd,   ///< a = $(NF - the number b)
  kStoreField,         ///< $#a = b
  kReserveField,       ///< Adds empty fields up to $#a, but does not rebuild the record.
  kLoadFieldCount,     ///< #a = NF
  kApplySpecial,       ///< Reacts to an assignment to the special variable a.

  kLoadElement,    ///< a = b[c]
  kLookUp,         ///< The same for a shared array. With `flag`, a missing element is not an error.
  kStoreElement,   ///< a[b] = c
  kAddToElement,   ///< a[b] += #c
  kLoadSubarray,   ///< a = b[c], which is made an array. With `flag`, it is a tentative one.
  kMakeTentative,  ///< Makes a into a tentative array, if it is untyped.
  kDeleteElement,  ///< delete a[b]
  kDeleteAll,      ///< delete a
  kStartKeys,      ///< Starts a loop over the keys of a.
  kJumpIfNextKey,  ///< If the innermost such loop has another key, assigns it to a and jumps.
  kEndKeys,        ///< Ends the innermost such loop.

  // For these, `flag` is a Redirection.
  kPrint,    ///< Prints list b to the file or command a.
  kPrintf,   ///< The same, with a format.
  kWrite,    ///< The same, with nothing between the values or after them.
  kGetline,  ///< Reads from the file or command b into c, and sets #a to the status.

  kLength,         ///< #a = length(b)
  kCallBuiltin,    ///< a = the Builtin number c, applied to list b.
  kCall,           ///< a = the function number c, applied to list b.
  kCallByName,     ///< a = the function that the first of list b names, applied to the rest.
  kReturn,         ///< Returns a.
  kSkipUnmatched,  ///< Skips input lines that match none of the patterns in list b.
  kJumpIfRecord,   ///< Reads the next record of the main input, and jumps if there is one.
  kDefer,         ///< Notes the deferred statement number c for later, with the operands in list b.
  kNextDeferred,  ///< Jumps to the next statement that was noted, or ends the section.
  kStopIfCancelled,
  kSetStatus,  ///< Sets the exit status to #a.
  kStop,       ///< Ends the section. `flag` is a Stop.
};

enum class Stop : uint8_t { kDone, kNext, kNextFile, kExit };

struct Instruction {
  Op op;
  uint8_t flag = 0;
  int32_t a = 0;
  int32_t b = 0;
  int32_t c = 0;
};

struct CompiledFunction {
  size_t entry = 0;
  Register first = 0;  ///< Its parameters start here, and its temporaries follow them.
  size_t parameters = 0;
  size_t registers = 0;
};

struct CompiledDeferred {
  size_t entry;
  Register first_operand;
  size_t operands;
};

struct Program {
  /// The machine runs this instruction when a function that it called itself returns.
  static constexpr size_t kHalt = 0;

  bool uses(Special variable) const { return symbols.variables[variable].is_mentioned; }

  std::vector<Instruction> code;
  std::vector<size_t> offsets;   ///< For each instruction, its place in the ScriptText.
  std::vector<Register> lists;   ///< Each list is a count and then that many registers.
  std::vector<Value> constants;  ///< The first is in register -1, the second in -2, and so on.
  std::deque<std::string> constant_texts;
  size_t registers = 0;  ///< Not counting the constants.
  /// The name of each register that holds a variable. A global's register is its index in
  /// `symbols`.
  std::map<Register, std::string> names;

  std::array<size_t, kSectionNames.size()> entries{};
  std::vector<CompiledFunction> functions;
  std::vector<CompiledDeferred> deferred;
  Symbols symbols;
  Tree tree;

  bool reads_input = false;  ///< False if there is nothing but BEGIN.
  /// The highest field that the program names with a constant. Splitting a record can stop there.
  size_t last_field = 0;
  bool needs_every_field = false;
  bool counts_fields_from_end = false;
};

}  // namespace tstr::awk
