// A lock that serializes processes that edit the same file. It is released if its owner is killed.
#pragma once

#include <string>

#include "system/platform.h"

namespace tstr {

class EditLock {
 public:
  /// Waits for the lock. It locks nothing if the file is missing or its file system has no locks.
  /// Holding two of these at once could deadlock.
  explicit EditLock(const std::string& path);

 private:
  File file_;
  std::unique_ptr<platform::Lock> lock_;
};

}  // namespace tstr
