#pragma once

#include <sched.h>

#include <algorithm>
#include <system_error>
#include <thread>
#include <vector>

namespace tstr {

/// How many processors this process may use.
inline size_t processors() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return static_cast<size_t>(CPU_COUNT(&allowed));
  return std::max(1U, std::thread::hardware_concurrency());
}

/// Calls `work(index)` on up to `count` threads, this one being 0, and waits for them. It makes do
/// with fewer if the system refuses more. `work` must not throw.
void run_on_threads(size_t count, const auto& work) {
  std::vector<std::jthread> threads;
  try {
    for (size_t index = 1; index < count; ++index) threads.emplace_back(work, index);
  } catch (const std::system_error&) {
    // Those that started share the work.
  }
  work(size_t{0});
}

}  // namespace tstr
