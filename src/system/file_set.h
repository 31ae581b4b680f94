// A small set of regular files, identified by device and inode rather than by name.
#pragma once

#include <algorithm>
#include <vector>

#include "system/file.h"

namespace tstr {

class FileSet {
 public:
  /// These ignore anything that is not a regular file.
  void add(const struct stat& status) {
    if (S_ISREG(status.st_mode)) files_.push_back(status);
  }
  void add(const std::string& path) {
    if (struct stat status{}; stat(path.c_str(), &status) == 0) add(status);
  }
  void add_descriptor(int descriptor) {
    if (struct stat status{}; fstat(descriptor, &status) == 0) add(status);
  }

  /// Returns the status that the file had when it was added, or null if it is not in the set.
  const struct stat* find(const struct stat& file) const {
    const auto found = std::find_if(files_.begin(), files_.end(), [&](const struct stat& one) {
      return is_same_file(one, file);
    });
    return found == files_.end() ? nullptr : &*found;
  }
  bool contains(const struct stat& file) const { return find(file) != nullptr; }
  bool contains(const std::string& path) const {
    struct stat status {};
    return !files_.empty() && stat(path.c_str(), &status) == 0 && contains(status);
  }

 private:
  std::vector<struct stat> files_;
};

}  // namespace tstr
