#include "awk/streams/output_files.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>

#include "system/limits.h"

namespace tstr::awk {
namespace {

/// Opening these by name would truncate the file behind them, and fails for a socket.
std::optional<int> descriptor_named(std::string_view path) {
  if (path == "/dev/stderr") return STDERR_FILENO;
  constexpr std::string_view kPrefix = "/dev/fd/";
  if (!path.starts_with(kPrefix)) return std::nullopt;
  int descriptor = 0;
  const auto [end, error] = std::from_chars(path.begin() + kPrefix.size(), path.end(), descriptor);
  return error == std::errc() && end == path.end() ? std::optional(descriptor) : std::nullopt;
}

}  // namespace

bool OutputFiles::is_full() {
  constexpr size_t kAlwaysAllowed = 2;
  if (queue_.size() < kAlwaysAllowed) return false;
  // Half of the descriptors are left for inputs and commands.
  constexpr size_t kEnough = 2048;
  if (most_open_ == 0) most_open_ = std::max(kAlwaysAllowed, spare_descriptors(kEnough) / 2);
  return queue_.size() >= most_open_;
}

OutputFiles::Handle::Handle(OutputFiles& files, std::string path, bool appends)
    : files_(files), path_(std::move(path)) {
  if (path_.find('\0') != std::string::npos) throw SystemError("", EINVAL);
  if (const std::optional<int> descriptor = descriptor_named(path_)) {
    file_ = File::duplicate(*descriptor);
  } else {
    open(appends ? O_APPEND : O_TRUNC);
  }
}

void OutputFiles::Handle::open(int flags) {
  if (files_.is_full()) files_.queue_.front()->close();
  file_ = File::open(path_, O_WRONLY | O_CREAT | flags, 0666);
  if (S_ISREG(file_.status().st_mode)) place_ = files_.queue_.insert(files_.queue_.end(), this);
}

bool OutputFiles::Handle::is_terminal() const { return isatty(file_.descriptor()) != 0; }

void OutputFiles::Handle::write(std::string_view bytes) {
  if (!file_) open(O_APPEND);
  file_.write(bytes);
}

void OutputFiles::Handle::close() {
  leave_queue();
  file_.close();
}

void OutputFiles::Handle::leave_queue() {
  if (place_) files_.queue_.erase(*std::exchange(place_, std::nullopt));
}

}  // namespace tstr::awk
