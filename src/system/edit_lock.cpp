#include "system/edit_lock.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <random>
#include <thread>

#include "base/message.h"

namespace tstr {
namespace {

constexpr off_t kFirstByte = off_t{0x74737472} << 32;

/// The length of a lock says which process holds it.
struct flock range(int type, off_t length) {
  struct flock lock {};
  lock.l_type = static_cast<short>(type);
  lock.l_start = kFirstByte;
  lock.l_len = length;
  return lock;
}

bool is_ancestor(off_t process) {
  for (pid_t at = getppid(); at > 1;) {
    if (at == process) return true;
    std::string line;
    std::getline(std::ifstream(cat("/proc/", at, "/stat")), line, '\0');
    // The parent follows the name, in parentheses, and a letter for the state.
    const size_t name_end = line.rfind(") ");
    at = name_end == std::string::npos ? 0 : std::atoi(&line[name_end + 3]);
  }
  return false;
}

/// Returns false if it has to wait for another run.
bool try_lock(const File& file) {
  struct flock own = range(F_RDLCK, getpid());
  struct flock other = range(F_WRLCK, 1);
  if (fcntl(file.descriptor(), F_OFD_SETLK, &own) != 0 ||
      fcntl(file.descriptor(), F_OFD_GETLK, &other) != 0)
    return true;
  // A lock that starts elsewhere is another program's; and a run waits for its own -command.
  return other.l_type == F_UNLCK || other.l_start != kFirstByte || is_ancestor(other.l_len);
}

}  // namespace

EditLock::EditLock(const std::string& path) {
  constexpr unsigned kLongestPause = 20'000;
  std::minstd_rand random(static_cast<unsigned>(getpid()));
  for (unsigned pause = 200;; pause = std::min(2 * pause, kLongestPause)) {
    try {
      file_ = File::open(path, O_RDONLY | O_NONBLOCK);
    } catch (const SystemError&) {
      return;  // Whoever goes on to read the file reports it.
    }
    // The run before may have put another file in its place.
    struct stat named {};
    if (try_lock(file_) && (stat(path.c_str(), &named) != 0 || is_same_file(named, file_.status())))
      return;
    file_ = File();
    // Two runs that saw each other must not come back together.
    std::this_thread::sleep_for(std::chrono::microseconds(random() % pause));
  }
}

}  // namespace tstr
