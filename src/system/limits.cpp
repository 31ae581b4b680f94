#include "system/limits.h"

#include <fcntl.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdlib>

#include "system/file.h"
#include "system/platform.h"
#include "util/message.h"

namespace tstr {
namespace {

/// Returns the first 4 KiB of a file, or an empty string if it cannot be opened.
std::string small_file(const std::string& path) {
  const File file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::string text(4096, '\0');
  text.resize(file ? file.read_at(0, text) : 0);
  return text;
}

/// `limit` is a quota and a period, in microseconds; a quota of "max" or -1 is none.
std::optional<size_t> processors_in(const std::string& limit) {
  char* rest = nullptr;
  const long quota = std::strtol(limit.c_str(), &rest, 10);
  const long period = std::strtol(rest, nullptr, 10);
  if (quota <= 0 || period <= 0) return std::nullopt;
  return (quota + period - 1) / period;
}

}  // namespace

std::optional<size_t> processor_quota(const std::string& membership, const std::string& root) {
  std::optional<size_t> least;
  // Each line is NUMBER:CONTROLLERS:PATH. The line for cgroup version 2 names no controllers.
  for (size_t at = 0, end = 0; (end = membership.find('\n', at)) != std::string::npos;
       at = end + 1) {
    const size_t first = membership.find(':', at) + 1;
    const size_t second = membership.find(':', first);
    if (second > end) break;
    const std::string controllers = membership.substr(first, second - first);
    if (!controllers.empty() && cat(',', controllers, ',').find(",cpu,") == std::string::npos)
      continue;
    // In a container, only the top of the path may be there.
    for (std::string group = membership.substr(second + 1, end - second - 1) + '/';
         !group.empty();) {
      const std::string directory = cat(root, '/', controllers, group);
      const std::optional<size_t> quota =
          processors_in(controllers.empty() ? small_file(directory + "cpu.max")
                                            : small_file(directory + "cpu.cfs_quota_us") +
                                                  small_file(directory + "cpu.cfs_period_us"));
      if (quota && (!least || *quota < *least)) least = quota;
      group.pop_back();
      group.resize(group.rfind('/') + 1);
    }
  }
  return least;
}

size_t processors() {
  static const size_t count = [] {
    const size_t present = platform::allowed_processors();
    return std::min(
        present,
        processor_quota(small_file("/proc/self/cgroup"), "/sys/fs/cgroup").value_or(present));
  }();
  return count;
}

size_t spare_descriptors(size_t enough) {
  struct rlimit limit {};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return enough;
  size_t spare = 0;
  for (rlim_t descriptor = 0; descriptor < limit.rlim_cur && spare < enough; ++descriptor) {
    if (fcntl(static_cast<int>(descriptor), F_GETFD) < 0) ++spare;
  }
  return spare;
}

}  // namespace tstr
