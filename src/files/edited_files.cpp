#include "files/edited_files.h"

#include <cerrno>
#include <map>
#include <set>

#include "system/paths.h"
#include "util/message.h"

namespace tstr {

std::vector<EditedFile> distinct_files(std::span<const std::string> paths) {
  using Kind = EditedFile::Kind;
  std::vector<EditedFile> files;
  std::set<DirectoryEntry> entries;
  std::map<std::pair<dev_t, ino_t>, size_t> linked;  // Where in `files` each is.
  struct stat status {};
  for (const std::string& path : paths) {
    if (stat(path.c_str(), &status) != 0) {
      const int error = errno;
      files.push_back({{path}, Kind::kMissingOrSpecial, system_message(error)});
    } else if (!S_ISREG(status.st_mode)) {
      files.push_back(
          {{path},
           S_ISDIR(status.st_mode) ? Kind::kDirectory : Kind::kMissingOrSpecial,
           "not a regular file, so it cannot be edited in place; remove it from the command"});
    } else if (entries.insert(entry_of(path)).second) {
      size_t place = files.size();
      if (status.st_nlink > 1)
        place = linked.try_emplace({status.st_dev, status.st_ino}, place).first->second;
      if (place == files.size()) files.push_back({.size = static_cast<size_t>(status.st_size)});
      files[place].names.push_back(path);
    }
  }
  return files;
}

std::vector<BackupConflict> find_backup_conflicts(std::span<const EditedFile> files,
                                                  const BackupName& backup_name) {
  if (!backup_name) return {};
  std::vector<std::string> names;
  for (const EditedFile& file : files) {
    if (file.kind == EditedFile::Kind::kRegular)
      names.insert(names.end(), file.names.begin(), file.names.end());
  }
  std::set<DirectoryEntry> entries;
  for (const std::string& name : names) entries.insert(entry_of(name));
  std::vector<BackupConflict> conflicts;
  for (const std::string& name : names) {
    const std::string backup = backup_name(follow_links(name));
    if (entries.contains(entry_of(backup)))
      conflicts.push_back(
          {name, cat("the backup of this file would overwrite ", printable(backup),
                     ", which is also being edited; choose another backup suffix")});
  }
  return conflicts;
}

}  // namespace tstr
