// A rename outlasts a crash only once its directory is synced. A run does that at its end, once for
// each directory: to do it for each file would double the time of editing many.
#pragma once

#include <set>
#include <string>

namespace tstr {

class ChangedDirectories {
 public:
  void add_directory_of(const std::string& path);
  /// Tries them all, and then fails for the first that could not be synced.
  void sync() const;

 private:
  std::set<std::string> directories_;
};

}  // namespace tstr
