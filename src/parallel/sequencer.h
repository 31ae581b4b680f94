// Puts results from several threads back in order. Each has a ticket number. A thread that finishes
// early leaves its result and goes back to work, but only a few results can wait, which limits the
// memory. The first failure stops all the threads.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <vector>

namespace tstr {

/// Unwinds a thread whose result will never be wanted.
struct Abandoned {};

/// A Result has an exception_ptr named `failure`.
template <typename Result>
class Sequencer {
 public:
  Sequencer(size_t max_waiting, std::function<void(Result&)> consume,
            std::function<void()> on_failure)
      : max_waiting_(max_waiting),
        consume_(std::move(consume)),
        on_failure_(std::move(on_failure)) {}

  /// Takes the result, and leaves one whose buffer can be used again.
  void deliver(size_t ticket, Result& result) {
    std::unique_lock lock(mutex_);
    turned_.wait(lock, [&] { return has_failed_ || ticket <= turn_ + max_waiting_; });
    if (has_failed_) return;
    if (ticket != turn_) {
      std::swap(waiting_[ticket % max_waiting_], result);
      is_waiting_[ticket % max_waiting_] = true;
      return;
    }
    while (true) {
      lock.unlock();
      try {
        consume_(result);
      } catch (...) {
        result.failure = std::current_exception();
      }
      lock.lock();
      if (result.failure) {
        failure_ = result.failure;
        has_failed_ = true;
        on_failure_();
      }
      const size_t slot = ++turn_ % max_waiting_;
      turned_.notify_all();
      if (has_failed_ || !is_waiting_[slot]) return;
      std::swap(waiting_[slot], result);
      is_waiting_[slot] = false;
    }
  }

  bool is_turn(size_t ticket) const {
    return turn_.load(std::memory_order_acquire) == ticket && !has_failed();
  }

  /// Throws Abandoned if the turn will never come.
  void await_turn(size_t ticket) {
    std::unique_lock lock(mutex_);
    turned_.wait(lock, [&] { return has_failed_ || turn_ == ticket; });
    if (has_failed_) throw Abandoned{};
  }

  bool has_failed() const { return has_failed_.load(std::memory_order_acquire); }

  /// For use once all threads are done.
  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  size_t max_waiting_;
  std::function<void(Result&)> consume_;
  std::function<void()> on_failure_;

  std::mutex mutex_;
  std::condition_variable turned_;
  std::atomic<size_t> turn_ = 0;
  std::atomic<bool> has_failed_ = false;
  std::exception_ptr failure_;
  std::vector<Result> waiting_ = std::vector<Result>(max_waiting_);  // A ring, by ticket.
  std::vector<bool> is_waiting_ = std::vector<bool>(max_waiting_);
};

}  // namespace tstr
