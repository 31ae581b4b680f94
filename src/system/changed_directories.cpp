#include "system/changed_directories.h"

#include <fcntl.h>

#include <cerrno>

#include "system/paths.h"
#include "util/message.h"

namespace tstr {

void ChangedFolders::add_folder_of(const std::string& path) { folders_.insert(folder_of(path)); }

void ChangedFolders::sync() const {
  std::string failure;
  for (const std::string& folder : folders_) {
    try {
      File::open(folder, O_RDONLY | O_DIRECTORY).sync();
    } catch (const SystemError& error) {
      // A folder may be writable and yet not readable; there is then no way to sync it.
      if (error.number() == EACCES || !failure.empty()) continue;
      failure =
          cat("cannot sync the folder ", printable(folder), ": ", system_message(error.number()),
              "; the change is made, but a crash may undo it");
    }
  }
  if (!failure.empty()) fail(failure);
}

}  // namespace tstr
