// Puts the work of several threads back in the order of the input.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "stream/writer.h"

namespace tstr {

/// All that came of one chunk.
struct ChunkResult {
  Written written;
  size_t warning_line = 0;
  std::string warning;
  std::exception_ptr failure;
};

/// Has results, made by several threads, consumed in the order of their tickets. A thread that is
/// early leaves its result for the one whose turn it is and goes back to work; only a few can be
/// left, which bounds the memory. The first failure ends it all.
class Sequencer {
 public:
  Sequencer(size_t most_left, std::function<void(ChunkResult&)> consume,
            std::function<void()> on_failure)
      : most_left_(most_left), consume_(std::move(consume)), on_failure_(std::move(on_failure)) {}

  /// Takes the result, and leaves one whose buffer can be used again.
  void deliver(size_t ticket, ChunkResult& result);

  bool is_turn(size_t ticket) const {
    return turn_.load(std::memory_order_acquire) == ticket && !has_failed();
  }
  /// Returns false if the turn will never come.
  bool await_turn(size_t ticket);

  bool has_failed() const { return has_failed_.load(std::memory_order_acquire); }
  /// For use once all threads are done.
  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  size_t most_left_;
  std::function<void(ChunkResult&)> consume_;
  std::function<void()> on_failure_;
  std::mutex mutex_;
  std::condition_variable turned_;
  std::atomic<size_t> turn_ = 0;
  std::atomic<bool> has_failed_ = false;
  std::exception_ptr failure_;
  std::vector<ChunkResult> left_ = std::vector<ChunkResult>(most_left_);  // By ticket, in a ring,
  std::vector<bool> is_left_ = std::vector<bool>(most_left_);  // and whether each is waiting.
};

}  // namespace tstr
