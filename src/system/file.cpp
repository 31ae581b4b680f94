#include "system/file.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "util/message.h"

namespace tstr {
namespace {

/// Retries `call` if it is interrupted or would block. An inherited descriptor can be non-blocking.
size_t retry_io(std::string_view what, pollfd readiness, auto call) {
  while (true) {
    const ssize_t result = call();
    if (result >= 0) return static_cast<size_t>(result);
    if (errno != EINTR && errno != EAGAIN) throw SystemError(what, errno);
    if (errno == EAGAIN) poll(&readiness, 1, -1);
  }
}

}  // namespace

SystemError::SystemError(std::string_view what, int number)
    : Error(cat(what, what.empty() ? "" : ": ", system_message(number))), number_(number) {}

File& File::operator=(File&& other) noexcept {
  const File old(std::exchange(descriptor_, std::exchange(other.descriptor_, -1)));
  return *this;
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

File File::open(const std::string& path, int flags, mode_t mode) {
  while (true) {
    File file(::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode));
    if (file) return file;
    if (errno != EINTR) throw SystemError("", errno);
  }
}

File File::duplicate(int descriptor) {
  File file(fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  if (!file) throw SystemError("", errno);
  return file;
}

struct stat File::status() const {
  struct stat result {};
  if (fstat(descriptor_, &result) != 0) throw SystemError("", errno);
  return result;
}

size_t File::read(std::span<char> into) const {
  return retry_io("cannot read", {descriptor_, POLLIN, 0},
                  [&] { return ::read(descriptor_, into.data(), into.size()); });
}

size_t File::read_at(size_t offset, std::span<char> into) const {
  size_t done = 0;
  for (size_t count = 1; count > 0 && done < into.size(); done += count) {
    count = retry_io("cannot read", {descriptor_, POLLIN, 0}, [&] {
      return pread(descriptor_, into.data() + done, into.size() - done,
                   static_cast<off_t>(offset + done));
    });
  }
  return done;
}

size_t File::read_pieces(size_t offset,
                         const std::function<void(std::string_view piece)>& take) const {
  std::string piece(size_t{64} << 10, '\0');
  for (size_t size = 0; (size = read_at(offset, piece)) > 0; offset += size)
    take({piece.data(), size});
  return offset;
}

void File::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    bytes.remove_prefix(retry_io("cannot write", {descriptor_, POLLOUT, 0},
                                 [&] { return ::write(descriptor_, bytes.data(), bytes.size()); }));
  }
}

void File::sync() const {
  if (fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP)
    throw SystemError("cannot write", errno);
}

void File::close() {
  if (descriptor_ >= 0 && ::close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR)
    throw SystemError("cannot write", errno);
}

bool File::wait_for_input_unless(const File& other) const {
  std::array<pollfd, 2> both{{{descriptor_, POLLIN, 0}, {other.descriptor_, POLLIN, 0}}};
  while (poll(both.data(), both.size(), -1) < 0) {
    if (errno != EINTR) throw SystemError("cannot wait for input", errno);
  }
  return both[1].revents == 0;
}

bool File::is_ready(int milliseconds) const {
  pollfd watched{descriptor_, POLLIN, 0};
  return poll(&watched, 1, milliseconds) > 0;
}

}  // namespace tstr
