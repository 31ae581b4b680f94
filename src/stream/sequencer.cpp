#include "stream/sequencer.h"

#include <utility>

namespace tstr {

void Sequencer::deliver(size_t ticket, ChunkResult& result) {
  std::unique_lock lock(mutex_);
  turned_.wait(lock, [&] { return has_failed_ || ticket <= turn_ + most_left_; });
  if (has_failed_) return;
  if (ticket != turn_) {
    std::swap(left_[ticket % most_left_], result);
    is_left_[ticket % most_left_] = true;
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
    const size_t slot = ++turn_ % most_left_;
    turned_.notify_all();
    if (has_failed_ || !is_left_[slot]) return;
    std::swap(left_[slot], result);
    is_left_[slot] = false;
  }
}

bool Sequencer::await_turn(size_t ticket) {
  std::unique_lock lock(mutex_);
  turned_.wait(lock, [&] { return has_failed_ || turn_ == ticket; });
  return !has_failed_;
}

}  // namespace tstr
