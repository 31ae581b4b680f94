#include "system/edit_lock.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <random>
#include <thread>

namespace tstr {

EditLock::EditLock(const std::string& path) {
  constexpr unsigned kLongestPause = 20'000;
  std::minstd_rand random(static_cast<unsigned>(getpid()));
  for (unsigned pause = 200;; pause = std::min(2 * pause, kLongestPause)) {
    try {
      file_ = File::open(path, O_RDONLY | O_NONBLOCK);
    } catch (const SystemError&) {
      return;  // Whoever goes on to read the file reports it.
    }
    // The previous holder of the lock may have replaced the file.
    struct stat named {};
    lock_ = platform::try_to_lock_for_edit(file_);
    if (lock_ && (stat(path.c_str(), &named) != 0 || is_same_file(named, file_.status()))) return;
    lock_.reset();
    file_ = File();
    // The delay is random so that two processes that collided do not retry at the same time.
    std::this_thread::sleep_for(std::chrono::microseconds(random() % pause));
  }
}

}  // namespace tstr
