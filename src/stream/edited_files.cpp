#include "stream/edited_files.h"

#include <cerrno>
#include <set>

#include "system/paths.h"
#include "text/message.h"

namespace tstr {

std::optional<std::vector<std::string>> files_to_edit(const Job& job, Reporter& reporter) {
  std::vector<std::string> files;
  std::set<std::pair<dev_t, ino_t>> seen;
  bool all_fit = true;
  const auto refuse = [&](const std::string& path, std::string_view cause) {
    reporter.error({{}, path.empty() ? "''" : std::string_view(path)},
                   cat(cause, "; no file was changed"));
    all_fit = false;
  };
  struct stat status {};
  for (const std::string& path : job.files) {
    if (stat(path.c_str(), &status) != 0) {
      refuse(path, system_message(errno));
    } else if (!S_ISREG(status.st_mode)) {
      refuse(path, "not a regular file, so it cannot be edited; leave it out");
    } else if (seen.emplace(status.st_dev, status.st_ino).second) {
      files.push_back(path);
    }
  }
  for (const std::string& path : job.backup ? files : std::vector<std::string>()) {
    const std::string backup = follow_links(path) + *job.backup;
    if (stat(backup.c_str(), &status) == 0 && seen.contains({status.st_dev, status.st_ino})) {
      refuse(path, cat("its backup would overwrite ", printable(backup),
                       ", which is to be edited; choose another suffix"));
    }
  }
  if (!all_fit) return std::nullopt;
  return files;
}

}  // namespace tstr
