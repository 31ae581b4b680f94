// Compiles awk's expressions. The compiler of statements, in compiler.cpp, builds on this.
#pragma once

#include <optional>

#include "awk/compiler/emitter.h"

namespace tstr::awk {

class ExpressionCompiler : protected Emitter {
 protected:
  using Kind = Node::Kind;

  /// Something that can be assigned to, with its subscripts already evaluated.
  struct Target {
    const Node& node;
    Register base = 0;  ///< The variable, the array, or the index of the field.
    Register key = 0;
  };

  explicit ExpressionCompiler(Program& program);

  /// Each of these emits the code for an expression, and returns the register that has the result.
  /// That can be the register of a variable, so it is valid only until something is assigned.
  Register value(const Node& node);
  Register number(const Node& node);
  Register array(const Node& node);
  /// The result is not affected by later assignments.
  Register stable(const Node& node, Register result);

  /// Evaluates the nodes from left to right, so that an assignment in one does not affect the
  /// result of an earlier one. `compile(index)` compiles one of them.
  std::vector<Register> operands(std::span<const Node> nodes, auto compile) {
    size_t last_assigning = nodes.size();
    while (last_assigning > 0 && !nodes[--last_assigning].assigns) {
    }
    std::vector<Register> results;
    for (size_t i = 0; i < nodes.size(); ++i) {
      const Register result = compile(i);
      results.push_back(i < last_assigning ? stable(nodes[i], result) : result);
    }
    return results;
  }
  std::vector<Register> values(std::span<const Node> nodes) {
    return operands(nodes, [&](size_t i) { return value(nodes[i]); });
  }

  /// Evaluates an expression whose result is not needed.
  void discard(const Node& node);
  /// Jumps to `label` if the truth of the condition is the same as `when`.
  void jump_if(bool when, const Node& condition, Label label);
  void jump(const Node& node, Label label) { emit_jump(node, {Op::kJump}, label); }

  Target target(const Node& node);
  void store(const Target& target, Register value);
  Register pattern(const Node& node);
  /// If the format of printf is a constant that has only plain %s conversions, returns the
  /// texts that it joins. `arguments` starts with the format.
  std::optional<std::vector<Register>> joined_by(const Node& format,
                                                 std::span<const Register> arguments);

  const Symbols& symbols_;
  std::vector<Register> register_of_;  // For each variable.

 private:
  Register variable(const Node& node);
  Register field(const Node& node);
  Register field_index(const Node& field);
  Register load(const Target& target);
  Sharing sharing_of(const Node& node) const;
  Register create_and_load(const Target& target);
  Register to_number(const Node& node, Register value);
  /// Returns the register of a variable that arithmetic can write to directly.
  std::optional<Register> plain_number_variable(const Node& node) const;

  Register arithmetic(const Node& node, std::optional<Register> destination);
  Register assignment(const Node& node, bool is_result_used);
  Register update(const Node& node, bool is_result_used);
  Register conditional(const Node& node);
  Register truth(const Node& node);
  Register concatenation(const Node& node, std::optional<Register> destination);
  Register call(const Node& node);
  Register argument(const Node& node, bool may_become_array);
  Register builtin(const Node& node);
  Register substitution(const Node& node);
  Register getline(const Node& node);
  void store_if_positive(Register status, const Target& target, Register value);

  void jump_if_record_matches(bool when, const Node& pattern, Label label);
  void jump_if_all_or_any(bool when, const Node& node, Label label);
  void jump_if_comparison(bool when, const Node& node, Label label);
};

}  // namespace tstr::awk
