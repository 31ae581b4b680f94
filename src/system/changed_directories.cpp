#include "system/changed_directories.h"

#include <fcntl.h>

#include <cerrno>

#include "system/paths.h"
#include "util/message.h"

namespace tstr {

void ChangedDirectories::add_directory_of(const std::string& path) {
  directories_.insert(directory_of(path));
}

void ChangedDirectories::sync() const {
  std::string failure;
  for (const std::string& directory : directories_) {
    try {
      File::open(directory, O_RDONLY | O_DIRECTORY).sync();
    } catch (const SystemError& error) {
      // A directory may be writable and yet not readable; there is then no way to sync it.
      if (error.number() == EACCES || !failure.empty()) continue;
      failure =
          cat("cannot sync the folder ", printable(directory), ": ", system_message(error.number()),
              "; the change is made, but a crash may undo it");
    }
  }
  if (!failure.empty()) fail(failure);
}

}  // namespace tstr
