#include "parallel/threads.h"

#include <chrono>
#include <latch>
#include <thread>
#include <vector>
#include "system/limits.h"
#include "system/platform.h"

namespace tstr {

size_t threads_to_use(size_t asked) {
  constexpr size_t kMostHelpful = 8;
  return asked > 0 ? asked : std::min(processors(), kMostHelpful);
}

void run_on_threads(size_t count, const std::function<void(size_t index)>& work) {
  // No thread ends before it has been moved, or its id could by then mean this one.
  std::latch all_moved(1);
  std::vector<std::jthread> threads;
  threads.reserve(count);
  try {
    for (size_t index = 1; index < count; ++index) {
      platform::move_elsewhere(threads.emplace_back([&, index] {
        work(index);
        all_moved.wait();
      }));
    }
  } catch (const std::exception&) {
    // Those that started share the work.
  }
  all_moved.count_down();
  work(0);
}

std::unique_lock<std::mutex> lock_after_spinning(std::mutex& mutex) {
  std::unique_lock lock(mutex, std::try_to_lock);
  if (lock) return lock;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::microseconds(100);
  while (!lock.try_lock()) {
    if (std::chrono::steady_clock::now() > deadline) return std::unique_lock(mutex);
  }
  return lock;
}

}  // namespace tstr
