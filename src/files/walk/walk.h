// The files in a folder and below it, in byte order of names, less those that are hidden, ignored
// or not asked for. It holds only the listings of the folders that it is in.
#pragma once

#include <deque>
#include <set>

#include "base/message.h"
#include "files/walk/path_patterns.h"
#include "stream/job.h"
#include "system/folder.h"
#include "system/paths.h"

namespace tstr {

struct InputFile {
  std::string path;
  bool is_found = false;         ///< By a walk, rather than named.
  std::optional<Message> fault;  ///< If set, it is a folder that cannot be read.
};

class Walk {
 public:
  Walk(const std::string& root, const WalkOptions& options);

  std::optional<InputFile> next();

 private:
  /// A folder that the walk is in, or one above its root.
  struct Level {
    std::string prefix;  ///< Of the paths in it.
    std::vector<FolderItem> items;
    size_t next = 0;
    PathPatterns ignore;
    PathPatterns gitignore;
    std::optional<PathPatterns> repository;  ///< Set at the top of one.
    bool ignores_case = false;               ///< From git's core.ignoreCase.
    bool is_wanted = false;                  ///< By -glob, with all that is in it.
  };

  void enter_root();
  void enter(std::string prefix, bool is_wanted);
  void read_rules(Level& level, bool is_top, bool has_rules) const;
  bool is_ignored(bool is_folder) const;
  std::optional<bool> glob_verdict(bool is_folder);

  std::string root_;
  const WalkOptions& options_;
  PathPatterns globs_;
  bool has_started_ = false;
  std::deque<Level> levels_;
  std::vector<std::string_view> names_;  // The item that each level is at.
  size_t above_root_ = 0;
  std::vector<std::string_view> shown_names_;
};

/// A job's inputs: its FILEs, with the files of a walk in place of each folder.
class InputFiles {
 public:
  explicit InputFiles(const Job& job) : job_(job) {}

  std::optional<InputFile> next();

 private:
  std::optional<InputFile> next_named_or_found();

  const Job& job_;
  std::set<FolderEntry> edited_;
  size_t next_ = 0;
  std::optional<Walk> walk_;
};

}  // namespace tstr
