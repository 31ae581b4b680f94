// The virtual machine that runs a compiled program.
#pragma once

#include <atomic>

#include "awk/builtins/builtins.h"
#include "awk/machine/chunk_log.h"
#include "awk/machine/record_input.h"

namespace tstr::awk {

class Machine {
 public:
  /// Calls are not made on the processor's stack, so only memory limits their depth.
  static constexpr size_t kDeepestCalls = 1'000'000;

  /// `is_cancelled` is needed only for a program that can be cancelled.
  Machine(Context& context, RecordInput& input, const std::atomic<bool>* is_cancelled = nullptr);

  /// Sets the log that a worker's program fills, or that deferred statements come from.
  void use_log(ChunkLog& log) { log_ = &log; }
  /// Cancels the run after this many more calls and rounds of loops.
  void limit_steps(uint64_t steps) { steps_left_ = steps; }

  /// An error in the program's code is thrown as a RuntimeError.
  Stop run_section(Section section);
  /// Ends the calls that an exception has interrupted.
  void unwind();
  int status() const { return status_; }

 private:
  struct Frame {
    size_t function;
    size_t return_to;
    Value* result;
    size_t key_loops;  ///< How many were running when the function was called.
  };
  struct KeyLoop {
    KeyList keys;
    size_t next = 0;
  };

  /// Runs the code at `entry`, and then unwinds any calls that it left unfinished.
  Stop run_from(size_t entry, size_t frames);
  Stop execute(size_t entry);
  void check_stop(Stop reason) const;
  [[noreturn]] void rethrow_at(size_t instruction);

  Arguments list_at(int32_t start) const {
    return {context_.registers, program_.lists.data() + start};
  }
  Value& element(Value& array, const Value& key) {
    return array.to_array()[context_.formatter.key(key, scratch_)];
  }
  void look_up(Value& result, Value& array, const Value& key, bool may_be_missing);
  size_t start_next_deferred();
  void load_subarray(Value& result, Value& array, const Value& key, bool is_tentative);
  bool take_next_key(Value& key);
  void concatenate(Value& result, Arguments parts);
  bool print_texts(Arguments arguments);
  void print(const Instruction& instruction);
  double getline(Redirection redirection, const Value& source, Value& text);

  /// These return the index of the next instruction.
  size_t call(size_t function, Arguments arguments, Value& result, size_t return_to);
  size_t call_by_name(Arguments arguments, Value& result, size_t return_to);
  size_t return_value(const Value& value);
  void pop_frame();
  double call_comparison(size_t function, Arguments arguments);

  const Program& program_;
  Context& context_;
  Builtins builtins_;
  RecordInput& input_;
  const std::atomic<bool>* is_cancelled_;
  uint64_t steps_left_ = UINT64_MAX;
  ChunkLog* log_ = nullptr;
  Section section_ = Section::kBegin;
  int status_ = 0;

  std::vector<Frame> frames_;
  std::vector<size_t> active_calls_;  // For each function.
  std::vector<Value> saved_;          // The registers of the calls that recursion has interrupted.
  size_t saved_count_ = 0;            // The rest of `saved_` owns nothing.
  Value returned_;
  std::vector<KeyLoop> key_loops_;
  size_t comparisons_running_ = 0;
  Buffer scratch_;
};

}  // namespace tstr::awk
