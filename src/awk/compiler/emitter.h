// Appends instructions to a program, and gives out the registers and labels that they use.
#pragma once

#include "awk/compiler/bytecode.h"

namespace tstr::awk {

class Emitter {
 public:
  struct Label {
    size_t index;
  };

  /// The temporaries that are taken while this exists can be used again afterward. Until then, each
  /// is written only once, because a value may refer to the text of an earlier one.
  class Scope {
   public:
    explicit Scope(Emitter& emitter)
        : emitter_(emitter), numbers_(emitter.numbers_.taken), values_(emitter.values_.taken) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      emitter_.numbers_.taken = numbers_;
      emitter_.values_.taken = values_;
    }

   private:
    Emitter& emitter_;
    size_t numbers_;
    size_t values_;
  };

  explicit Emitter(Program& program) : program_(program) {}

  /// `node` is where an error in this instruction is reported.
  void emit(const Node& node, const Instruction& instruction);
  int32_t list(std::span<const Register> registers);
  size_t next_index() const { return program_.code.size(); }

  Label new_label();
  void bind(Label label) { targets_[label.index] = next_index(); }
  void emit_jump(const Node& node, Instruction instruction, Label target);
  /// Call this once, after all the code has been emitted.
  void link_jumps();

  Register new_register() { return static_cast<Register>(program_.registers++); }
  /// Starts a section or a function, which shares no temporaries with the others.
  void start_unit() { numbers_ = values_ = {}; }
  Register temporary() { return take(values_); }
  /// This one must only ever be given numbers.
  Register number_temporary() { return take(numbers_); }

  Register constant(Value value);
  Register constant(double number);
  Register constant(const std::string& text);

 protected:
  Program& program_;

 private:
  struct Pool {
    std::vector<Register> registers;
    size_t taken = 0;
  };

  Register take(Pool& pool);

  Pool numbers_;
  Pool values_;
  std::vector<size_t> targets_;  // For each label.
  std::vector<size_t> jumps_;    // The instructions whose c is still a label.
  std::map<uint64_t, Register> number_constants_;
};

}  // namespace tstr::awk
