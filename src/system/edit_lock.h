// A lock that serializes processes that edit the same file. It is released if its owner is killed.
#pragma once

#include <string>

#include "system/platform.h"

namespace tstr {

class EditLock {
 public:
  /// Waits for other runs. It locks nothing if there is no file, or its file system has no locks.
  /// To hold two at once could deadlock.
  explicit EditLock(const std::string& path);

 private:
  File file_;
  std::unique_ptr<platform::Lock> lock_;
};

}  // namespace tstr
