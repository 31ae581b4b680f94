// Makes the runs that edit one file take turns.
//
// The lock is on the file itself, so it leaves nothing behind and ends with a run that is killed.
// It is not flock's, which a script may hold around the run. Nor is it a write lock, since opening
// a file to write tells watchers that it changed. A run takes a read lock on bytes far past the
// end, and keeps it only if no other has one there.
#pragma once

#include <string>

#include "system/file.h"

namespace tstr {

class EditLock {
 public:
  /// Waits for other runs. It locks nothing if there is no file, or its file system has no locks.
  /// To hold two at once could deadlock.
  explicit EditLock(const std::string& path);

 private:
  File file_;
};

}  // namespace tstr
