// A rename survives a crash only after its directory is synced. This collects the directories so
// that each is synced once, at the end. Syncing after every file would double the time to edit
// many.
#pragma once

#include <set>
#include <string>

namespace tstr {

class ChangedDirectories {
 public:
  void add_directory_of(const std::string& path);
  /// Syncs every directory, and then reports the first failure, if any.
  void sync() const;

 private:
  std::set<std::string> directories_;
};

}  // namespace tstr
