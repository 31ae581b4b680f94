#include "files/edited_files.h"

#include <cerrno>
#include <map>
#include <set>

#include <algorithm>
#include "base/message.h"
#include "system/folder.h"
#include "system/paths.h"

namespace tstr {

std::optional<std::vector<EditedFile>> files_to_edit(const std::vector<std::string>& paths,
                                                     const Job& job, Reporter& reporter) {
  std::vector<EditedFile> files;
  std::set<FolderEntry> entries;
  std::map<std::pair<dev_t, ino_t>, size_t> linked;  // Where in `files` each is.
  bool all_fit = true;
  const auto refuse = [&](const std::string& path, std::string_view cause) {
    reporter.error({{}, path.empty() ? "''" : std::string_view(path)},
                   cat(cause, "; no file was changed"));
    all_fit = false;
  };
  struct stat status {};
  for (const std::string& path : paths) {
    if (stat(path.c_str(), &status) != 0) {
      refuse(path, system_message(errno));
    } else if (S_ISDIR(status.st_mode)) {
      refuse(path, "a folder; -recursive edits the files in it, or leave it out");
    } else if (!S_ISREG(status.st_mode)) {
      refuse(path, "not a regular file, so it cannot be edited; leave it out");
    } else if (entries.insert(entry_of(path)).second) {
      size_t place = files.size();
      if (status.st_nlink > 1)
        place = linked.try_emplace({status.st_dev, status.st_ino}, place).first->second;
      if (place == files.size()) files.push_back({.size = static_cast<size_t>(status.st_size)});
      files[place].names.push_back(path);
    }
  }
  for (const std::string& path : job.backup&& all_fit ? paths : FileNames()) {
    const std::string backup = follow_links(path) + *job.backup;
    if (entries.contains(entry_of(backup))) {
      refuse(path, cat("its backup would overwrite ", printable(backup),
                       ", which is to be edited; choose another suffix"));
    }
  }
  if (!all_fit) return std::nullopt;
  return files;
}

bool can_edit_named_files(const Job& job, Reporter& reporter) {
  std::vector<std::string> named = job.files;
  if (job.walk) std::erase_if(named, is_folder);
  return files_to_edit(named, job, reporter).has_value();
}

}  // namespace tstr
