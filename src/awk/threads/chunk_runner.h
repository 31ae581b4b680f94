// Runs a program's rules on several threads, for as much of a file as it can. plan.h explains how.
#pragma once

#include <deque>

#include "awk/threads/worker.h"
#include "parallel/chunk_loop.h"

namespace tstr::awk {

class ChunkRunner {
 public:
  /// `original` and `input` belong to the machine that runs the whole program.
  ChunkRunner(ThreadPlan plan, Context& original, RecordInput& input, size_t threads);

  /// This is a MainInput::RunThreads. It leaves the variables as if the original program had run.
  size_t run(RecordReader& reader);

 private:
  struct Result {
    RecordChunk input;
    size_t logged = 0;     ///< How many bytes of the input the log reaches to.
    size_t committed = 0;  ///< How many of those were in earlier logs.
    double fnr = 0;        ///< Of the last record in the log.
    ChunkLog log;
    std::exception_ptr failure;
  };

  /// The cores should not share a cache line.
  struct alignas(64) Thread final : ChunkLoop<Result>::Worker {
    explicit Thread(ChunkRunner& runner);

    bool read_chunk() override;
    size_t process_chunk() override;
    void take_result(Result& result) override {
      std::swap(result, current);
      result.failure = std::exchange(current.failure, nullptr);
    }

    ChunkRunner& runner;
    File no_output;
    Streams streams{no_output, {}};
    Context context;
    awk::Worker worker;
    Result current;
  };

  bool suits_threads() const;
  void lend_variables();
  void take_back_variables();
  void commit(Result& result);
  void consume(Result& result);

  const ThreadPlan plan_;
  Context& original_;
  size_t thread_count_;
  Context deferred_context_;
  Machine deferred_machine_;
  std::deque<Thread> threads_;
  ChunkLoop<Result> loop_;
  size_t bytes_before_next_try_ = kBytesBeforeThreads;

  // These describe the current run.
  RecordReader* reader_ = nullptr;
  double first_nr_ = 0;
  double first_fnr_ = 0;
  alignas(64) std::atomic<bool> is_stopping_ = false;
  alignas(64) size_t records_read_ = 0;
  double committed_fnr_ = 0;
  size_t committed_bytes_ = 0;
  Buffer handed_back_;
};

}  // namespace tstr::awk
