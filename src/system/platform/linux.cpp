#include <fcntl.h>
#include <linux/magic.h>
#include <pthread.h>
#include <sched.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "system/platform.h"
#include "util/message.h"

namespace tstr::platform {
namespace {

/// Calls `get(buffer, size)` as the xattr functions want: first for the size, then for the bytes.
std::string fetch_attribute(auto get) {
  std::string bytes;
  ssize_t size = get(nullptr, 0);
  if (size > 0) {
    bytes.resize(static_cast<size_t>(size));
    size = get(bytes.data(), bytes.size());
  }
  if (size < 0 && errno != ENOTSUP && errno != ENODATA)
    throw SystemError("cannot read the file's extended attributes", errno);
  bytes.resize(static_cast<size_t>(std::max<ssize_t>(size, 0)));
  return bytes;
}

struct flock range(int type, off_t start, off_t length) {
  struct flock lock {};
  lock.l_type = static_cast<short>(type);
  lock.l_start = start;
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

}  // namespace

size_t past_last(std::string_view bytes, char byte) {
  const void* const found = bytes.empty() ? nullptr : memrchr(bytes.data(), byte, bytes.size());
  return found == nullptr ? 0
                          : static_cast<size_t>(static_cast<const char*>(found) - bytes.data()) + 1;
}

std::pair<File, File> make_pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw SystemError("cannot create a pipe", errno);
  return {File(ends[0]), File(ends[1])};
}

void widen_pipe(const File& file) {
  constexpr int kSize = 1 << 20;
  fcntl(file.descriptor(), F_SETPIPE_SZ, kSize);
}

void start_sync(const File& file) {
  sync_file_range(file.descriptor(), 0, 0, SYNC_FILE_RANGE_WRITE);
}

void copy_extended_attributes(const File& from, const File& to) {
  // The directory may have given the new file an access list that the old one lacks.
  fremovexattr(to.descriptor(), "system.posix_acl_access");
  const std::string names = fetch_attribute(
      [&](char* into, size_t size) { return flistxattr(from.descriptor(), into, size); });
  for (size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    const char* const name = &names[at];
    const auto value_in = [&](const File& file) {
      return fetch_attribute(
          [&](char* into, size_t size) { return fgetxattr(file.descriptor(), name, into, size); });
    };
    const std::string value = value_in(from);
    if (fsetxattr(to.descriptor(), name, value.data(), value.size(), 0) == 0) continue;
    const int error = errno;
    if (value_in(to) != value)
      throw SystemError(cat("cannot preserve the extended attribute ", printable(name)), error);
  }
}

bool is_process_directory(const std::string& directory) {
  struct statfs system {};
  return statfs(directory.c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
}

std::optional<std::string> short_name_of_directory(const std::string& path, File& handle) {
  handle = File::open(path, O_PATH);
  return cat("/proc/self/fd/", handle.descriptor());
}

/// The lock is on a byte that SQLite never locks.
std::unique_ptr<Lock> lock_array(const File& file, bool exclusive) {
  struct flock lock = range(exclusive ? F_WRLCK : F_RDLCK, 0, 1);
  while (fcntl(file.descriptor(), F_OFD_SETLKW, &lock) != 0) {
    if (errno != EINTR) throw SystemError("cannot lock the file", errno);
  }
  return std::make_unique<Lock>();
}

/// The lock is on the file itself, so it leaves nothing behind. It does not use flock, because a
/// script may hold that around the command. Nor is it a write lock, since opening a file for
/// writing tells watchers that it changed. Instead, a process takes a read lock on a range far past
/// the end, whose length is its process ID, and keeps it only if no other process has one there.
std::unique_ptr<Lock> try_to_lock_for_edit(const File& file) {
  constexpr off_t kFirstByte = off_t{0x74737472} << 32;
  struct flock own = range(F_RDLCK, kFirstByte, getpid());
  struct flock other = range(F_WRLCK, kFirstByte, 1);
  // A lock that starts elsewhere is another program's.
  const bool is_taken = fcntl(file.descriptor(), F_OFD_SETLK, &own) == 0 &&
                        fcntl(file.descriptor(), F_OFD_GETLK, &other) == 0 &&
                        other.l_type != F_UNLCK && other.l_start == kFirstByte &&
                        !is_ancestor(other.l_len);
  return is_taken ? nullptr : std::make_unique<Lock>();
}

/// Nothing is needed, because child processes find their ancestors in /proc.
void mark_as_caller() {}

size_t allowed_processors() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0
             ? static_cast<size_t>(CPU_COUNT(&allowed))
             : std::max(1U, std::thread::hardware_concurrency());
}

/// Linux often queues a new thread behind its parent and takes milliseconds to move it, which is
/// longer than many commands run. Excluding this processor for a moment moves the thread at once.
void move_elsewhere(std::jthread& thread) {
  cpu_set_t allowed;
  const int here = sched_getcpu();
  if (here < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t others = allowed;
  CPU_CLR(static_cast<size_t>(here), &others);
  pthread_setaffinity_np(thread.native_handle(), sizeof others, &others);
  pthread_setaffinity_np(thread.native_handle(), sizeof allowed, &allowed);
}

}  // namespace tstr::platform
