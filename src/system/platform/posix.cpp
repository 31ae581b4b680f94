#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <mutex>

#include "system/platform.h"
#include "util/message.h"

namespace tstr::platform {
namespace {

constexpr const char* kCallers = "TSTR_CALLERS";

std::string callers() {
  const char* const list = std::getenv(kCallers);
  return list == nullptr ? " " : list;
}

/// A POSIX lock is released when its process closes any descriptor of the file. So the locks are
/// taken on bytes of an empty file that stays open, and that all of a user's processes share.
const File& file_of_locks() {
  static const File file = [] {
    const std::string path = cat("/tmp/.tstr-locks-", geteuid());
    File opened(open(path.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600));
    if (!opened) throw SystemError(cat("cannot open the lock file ", path), errno);
    if (opened.status().st_uid != geteuid())
      fail("the lock file ", path,
           " belongs to another user; ask its owner or an administrator to remove it");
    return opened;
  }();
  return file;
}

class ByteLock final : public Lock {
 public:
  explicit ByteLock(const File& file) : locks_(file_of_locks().descriptor()) {
    const struct stat status = file.status();
    byte_ = static_cast<off_t>(
        (static_cast<uint64_t>(status.st_dev) * 0x9E37'79B9'7F4A'7C15 + status.st_ino) % INT64_MAX);
  }
  ByteLock(const ByteLock&) = delete;
  ByteLock& operator=(const ByteLock&) = delete;
  ~ByteLock() override { ask(F_SETLK, F_UNLCK); }

  std::optional<struct flock> ask(int command, int type) const {
    struct flock lock {};
    lock.l_type = static_cast<short>(type);
    lock.l_start = byte_;
    lock.l_len = 1;
    return fcntl(locks_, command, &lock) == 0 ? std::optional(lock) : std::nullopt;
  }

 private:
  // Such a lock does not keep out the other threads of its process.
  static inline std::recursive_mutex one_thread;
  std::unique_lock<std::recursive_mutex> turn_{one_thread};
  int locks_;
  off_t byte_;
};

}  // namespace

size_t past_last(std::string_view bytes, char byte) { return bytes.rfind(byte) + 1; }

std::pair<File, File> make_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw SystemError("cannot create a pipe", errno);
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {File(ends[0]), File(ends[1])};
}

// POSIX has no call for these.
void widen_pipe(const File& /*file*/) {}
void start_sync(const File& /*file*/) {}
void copy_extended_attributes(const File& /*from*/, const File& /*to*/) {}
void move_elsewhere(std::jthread& /*thread*/) {}
std::optional<std::string> short_name_of_directory(const std::string& /*path*/, File& /*handle*/) {
  return std::nullopt;
}

bool is_process_directory(const std::string& directory) { return directory.starts_with("/proc/"); }

std::unique_ptr<Lock> lock_array(const File& file, bool exclusive) {
  auto lock = std::make_unique<ByteLock>(file);
  while (!lock->ask(F_SETLKW, exclusive ? F_WRLCK : F_RDLCK)) {
    if (errno != EINTR) throw SystemError("cannot lock the file", errno);
  }
  return lock;
}

std::unique_ptr<Lock> try_to_lock_for_edit(const File& file) {
  auto lock = std::make_unique<ByteLock>(file);
  if (lock->ask(F_SETLK, F_WRLCK)) return lock;
  const std::optional<struct flock> other = lock->ask(F_GETLK, F_WRLCK);
  const bool is_callers = other && other->l_type != F_UNLCK &&
                          callers().find(cat(' ', other->l_pid, ' ')) != std::string::npos;
  return !other || is_callers ? std::make_unique<Lock>() : nullptr;
}

void mark_as_caller() {
  static std::once_flag once;
  std::call_once(once, [] { setenv(kCallers, cat(callers(), getpid(), ' ').c_str(), 1); });
}

size_t allowed_processors() { return std::max(1U, std::thread::hardware_concurrency()); }

}  // namespace tstr::platform
