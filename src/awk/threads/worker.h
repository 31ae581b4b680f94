// Runs the worker's part of a program on one chunk after another.
#pragma once

#include "awk/machine/machine.h"
#include "awk/threads/plan.h"

namespace tstr::awk {

class Worker final : RecordInput {
 public:
  /// The number of threads decides how much memory each one may use.
  Worker(const ThreadPlan& plan, Context& context, size_t threads,
         const std::atomic<bool>& is_cancelled);

  /// The variables of `original` must not change between these two calls.
  void borrow_variables(const Context& original);
  void return_variables();

  /// `nr` and `fnr` are the numbers of the record before the chunk.
  void start_chunk(std::string_view text, double nr, double fnr);
  /// Runs to the end of the chunk, or until the log is full. Returns false, with an empty log, if
  /// the records must be handed back instead.
  bool fill(ChunkLog& log);

  /// After fill() has succeeded, these say how far it got.
  std::string_view rest() const { return own_cutter_.rest(); }
  double fnr() const { return context_.registers[kFnr].number(); }

 private:
  bool read_on(std::string_view& record) override;
  std::optional<std::string_view> name() const override { return std::nullopt; }
  bool run_rules();

  const ThreadPlan& plan_;
  size_t log_size_;  // A log is carried out at this size, even in the middle of a chunk.
  size_t most_patterns_;
  Machine machine_;
  std::string_view text_;
  ChunkLog* log_ = nullptr;
};

}  // namespace tstr::awk
