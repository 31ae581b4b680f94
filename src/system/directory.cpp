#include "system/directory.h"

#include <dirent.h>
#include <fcntl.h>

#include <algorithm>
#include <memory>

#include "system/file.h"

namespace tstr {
namespace {

DirectoryItem::Type type_of(DIR* directory, const dirent& entry) {
  bool is_file = entry.d_type == DT_REG;
  bool is_directory = entry.d_type == DT_DIR;
  struct stat status {};
  // Some file systems do not report the type. If stat fails too, opening the file will show why.
  if (entry.d_type == DT_UNKNOWN) {
    is_file = fstatat(dirfd(directory), entry.d_name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
              S_ISREG(status.st_mode);
    is_directory = S_ISDIR(status.st_mode);
  }
  return is_file        ? DirectoryItem::Type::kFile
         : is_directory ? DirectoryItem::Type::kDirectory
                        : DirectoryItem::Type::kOther;
}

}  // namespace

std::vector<DirectoryItem> list_directory(const std::string& path) {
  constexpr std::string_view kFailure = "cannot read this folder";
  const auto close = [](DIR* opened) { closedir(opened); };
  const std::unique_ptr<DIR, decltype(close)> directory(opendir(path.c_str()));
  if (!directory) throw SystemError(kFailure, errno);
  std::vector<DirectoryItem> items;
  while (true) {
    errno = 0;
    const dirent* const entry = readdir(directory.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..")
      items.push_back({std::string(name), type_of(directory.get(), *entry)});
  }
  if (errno != 0) throw SystemError(kFailure, errno);
  std::sort(items.begin(), items.end(),
            [](const auto& a, const auto& b) { return a.name < b.name; });
  return items;
}

bool is_directory(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

}  // namespace tstr
