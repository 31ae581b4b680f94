#include "system/directory.h"

#include <dirent.h>
#include <fcntl.h>

#include <algorithm>
#include <memory>

#include "system/file.h"

namespace tstr {
namespace {

FolderItem::Type type_of(DIR* folder, const dirent& entry) {
  bool is_file = entry.d_type == DT_REG;
  bool is_folder = entry.d_type == DT_DIR;
  struct stat status {};
  // Some file systems do not say. If it cannot be asked either, opening it will tell why.
  if (entry.d_type == DT_UNKNOWN) {
    is_file = fstatat(dirfd(folder), entry.d_name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
              S_ISREG(status.st_mode);
    is_folder = S_ISDIR(status.st_mode);
  }
  return is_file     ? FolderItem::Type::kFile
         : is_folder ? FolderItem::Type::kFolder
                     : FolderItem::Type::kOther;
}

}  // namespace

std::vector<FolderItem> list_folder(const std::string& path) {
  constexpr std::string_view kFailure = "cannot read this folder";
  const auto close = [](DIR* opened) { closedir(opened); };
  const std::unique_ptr<DIR, decltype(close)> folder(opendir(path.c_str()));
  if (!folder) throw SystemError(kFailure, errno);
  std::vector<FolderItem> items;
  while (true) {
    errno = 0;
    const dirent* const entry = readdir(folder.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..")
      items.push_back({std::string(name), type_of(folder.get(), *entry)});
  }
  if (errno != 0) throw SystemError(kFailure, errno);
  std::sort(items.begin(), items.end(),
            [](const auto& a, const auto& b) { return a.name < b.name; });
  return items;
}

bool is_folder(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

}  // namespace tstr
