// Makes the runs that edit one file take turns. The lock ends with a run that is killed.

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
