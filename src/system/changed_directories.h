// A rename outlasts a crash only once its folder is synced. A run does that at its end, once for
// each folder: to do it for each file would double the time of editing many.
#pragma once

#include <set>
#include <string>

namespace tstr {

class ChangedFolders {
 public:
  void add_folder_of(const std::string& path);
  /// Tries them all, and then fails for the first that could not be synced.
  void sync() const;

 private:
  std::set<std::string> folders_;
};

}  // namespace tstr
