// Starts threads and takes locks, in ways that cost little on a short run.
#pragma once

#include <cstddef>
#include <functional>
#include <mutex>

namespace tstr {

/// Below this size, starting threads costs more time than it saves.
constexpr size_t kBytesBeforeThreads = size_t{256} << 10;

/// Returns `asked`, or if that is 0, as many threads as are likely to help.
size_t threads_to_use(size_t asked);

/// Calls `work(index)` on up to `count` threads, this one being 0, and waits for them. It makes do
/// with fewer if the system refuses more. `work` must not throw.
void run_on_threads(size_t count, const std::function<void(size_t index)>& work);

/// For a mutex that is mostly held for less time than it takes to sleep and wake.
std::unique_lock<std::mutex> lock_after_spinning(std::mutex& mutex);

}  // namespace tstr
