// Finds out how many processors and file descriptors this process may use.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace tstr {

/// The number of usable processors, given the CPU affinity and the control group's quota.
size_t processors();

/// The least CPU quota, in processors, of the groups in `membership` and those above them.
/// `membership` is as in /proc/self/cgroup, and `root` is where the groups are mounted.
std::optional<size_t> processor_quota(const std::string& membership, const std::string& root);

/// How many more files the process can open. Counting stops at `enough`.
size_t spare_descriptors(size_t enough);

}  // namespace tstr
