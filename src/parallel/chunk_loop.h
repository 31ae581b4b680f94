// Processes an input in chunks on several threads, and delivers the results in the order of the
// input. Every language uses this loop, and supplies a worker for each thread.
#pragma once

#include <chrono>

#include "parallel/sequencer.h"
#include "parallel/threads.h"

namespace tstr {

/// `Result` is the output of one chunk. It has an exception_ptr named `failure`.
template <typename Result>
class ChunkLoop {
 public:
  /// The state of one thread. If reading or processing throws, earlier output is still delivered.
  class Worker {
   public:
    virtual ~Worker() = default;

    /// Called by one thread at a time. Returns false at the end of the input.
    virtual bool read_chunk() = 0;
    /// Called on all threads at once. Returns the size of the chunk.
    virtual size_t process_chunk() = 0;
    /// Moves the chunk's output into `result`, whose buffers can be reused. It must not throw,
    /// and must keep any failure that `result` has.
    virtual void take_result(Result& result) = 0;

   private:
    friend ChunkLoop;
    size_t ticket_ = 0;
    Result result_;
  };

  struct Hooks {
    /// Returns the worker for a thread, and makes it if this is its first use.
    std::function<Worker&(size_t index)> worker;
    /// Called for one result at a time, in order. It must leave the result empty.
    std::function<void(Result& result)> consume;
    /// Called when the input proves large enough for threads. Returns false to stay on one.
    std::function<bool()> may_start_threads = [] { return true; };
    /// Called after a failure, to wake a thread that is waiting for input.
    std::function<void()> interrupt = [] {};
  };

  explicit ChunkLoop(Hooks hooks) : hooks_(std::move(hooks)) {}

  /// Runs to the end of the input, or throws the first failure. `threads` is 0 for the default.
  void run(size_t threads, size_t bytes_before_threads = kBytesBeforeThreads) {
    has_ended_ = false;
    time_reading_ = {};
    const Clock::time_point start = Clock::now();
    // Only one thread can read at a time. While that takes nearly all the time, as it does for a
    // search in a compressed file, passing the input from one thread to another only slows it down.
    do {
      run_on(1, bytes_before_threads);
    } while (!has_ended_ && threads == 0 && time_reading_ > (Clock::now() - start) * 5 / 6);
    if (has_ended_) return;
    threads = threads_to_use(threads);
    run_on(threads > 1 && hooks_.may_start_threads() ? threads : 1, SIZE_MAX);
  }

  /// A worker may write its output directly if all the earlier chunks have been consumed.
  bool is_turn_of(const Worker& worker) const {
    return sequencer_ == nullptr || sequencer_->is_turn(worker.ticket_);
  }
  void await_turn_of(const Worker& worker) { sequencer_->await_turn(worker.ticket_); }

 private:
  using Clock = std::chrono::steady_clock;

  void run_on(size_t threads, size_t most_bytes) {
    std::vector<Worker*> workers(threads);
    for (size_t index = 0; index < threads; ++index) workers[index] = &hooks_.worker(index);
    Sequencer<Result> sequencer(2 * threads, hooks_.consume, hooks_.interrupt);
    sequencer_ = &sequencer;
    next_ticket_ = 0;
    run_on_threads(threads, [&](size_t index) {
      for (size_t done = 0; done < most_bytes && run_chunk(*workers[index], done);) {
      }
    });
    sequencer_ = nullptr;
    sequencer.rethrow_failure();
  }

  bool run_chunk(Worker& worker, size_t& bytes_done) {
    std::unique_lock lock = lock_after_spinning(read_mutex_);
    if (has_ended_ || sequencer_->has_failed()) return false;
    worker.ticket_ = next_ticket_++;
    bool has_more = false;
    try {
      // If the read throws, no other thread may read after it.
      has_ended_ = true;
      const Clock::time_point start = Clock::now();
      has_more = worker.read_chunk();
      time_reading_ += Clock::now() - start;
      has_ended_ = !has_more;
      lock.unlock();
      if (has_more) bytes_done += worker.process_chunk();
    } catch (...) {
      worker.result_.failure = std::current_exception();
      has_more = false;
    }
    if (lock) lock.unlock();
    worker.take_result(worker.result_);
    sequencer_->deliver(worker.ticket_, worker.result_);
    if (sequencer_->has_failed()) worker.result_ = {};
    return has_more;
  }

  Hooks hooks_;
  Sequencer<Result>* sequencer_ = nullptr;
  std::mutex read_mutex_;
  Clock::duration time_reading_{};
  size_t next_ticket_ = 0;
  bool has_ended_ = false;
};

}  // namespace tstr
