// Lists the files under a directory, sorted by the bytes of their names, and skips those that are
// hidden, ignored or excluded by a glob. Only the directories on the current path are in memory.
#pragma once

#include <algorithm>
#include <deque>
#include <set>

#include "files/walk/path_patterns.h"
#include "system/file_set.h"
#include "system/paths.h"
#include "util/message.h"

namespace tstr {

/// Which of the files in a directory are inputs.
struct WalkOptions {
  std::vector<std::string> globs;
  bool takes_hidden = false;
  bool takes_ignored = false;
};

/// The files that a run reads.
struct InputPaths {
  std::vector<std::string> named;
  std::optional<WalkOptions> walk;  ///< Set if named directories are to be searched for files.
  FileSet not_walked;               ///< The files that the run writes to, or takes its values from.
  FileSet printed_to;  ///< The file that standard output goes to, if the run prints anything.

  bool has_standard_input() const { return std::ranges::count(named, "-") > 0; }
};

struct InputFile {
  std::string path;
  bool is_found = false;         ///< True if a walk found it, and false if it was named.
  std::optional<Message> error;  ///< If set, it is a directory that cannot be read.
};

class Walk {
 public:
  Walk(const std::string& root, const WalkOptions& options);

  std::optional<InputFile> next();

 private:
  /// A directory that the walk is in, or one above its root.
  struct Level {
    std::string prefix;  ///< The start of every path in it.
    std::vector<DirectoryItem> items;
    size_t next = 0;
    PathPatterns ignore;
    PathPatterns gitignore;
    std::optional<PathPatterns> repository;  ///< Set at the root of a git repository.
    bool ignores_case = false;               ///< From git's core.ignoreCase.
    bool is_wanted = false;                  ///< True if the globs select everything in it.
  };

  void enter_root();
  void enter(std::string prefix, bool is_wanted);
  void read_rules(Level& level, bool is_top, bool has_rules) const;
  bool is_ignored(bool is_directory) const;
  std::optional<bool> glob_verdict(bool is_directory);

  std::string root_;
  const WalkOptions& options_;
  PathPatterns globs_;
  bool has_started_ = false;
  std::deque<Level> levels_;
  std::vector<std::string_view> names_;  // The name of the current item at each level.
  size_t above_root_ = 0;
  std::vector<std::string_view> shown_names_;
};

/// Yields the named files, with the files of a walk in place of each directory.
class InputFiles {
 public:
  /// A file that is to be edited must not be yielded twice, even if it is reached in two ways.
  InputFiles(const InputPaths& paths, bool skips_repeats)
      : paths_(paths), skips_repeats_(skips_repeats && paths.named.size() > 1) {}

  std::optional<InputFile> next();

 private:
  std::optional<InputFile> next_named_or_found();

  const InputPaths& paths_;
  bool skips_repeats_;
  std::set<DirectoryEntry> seen_;
  size_t next_ = 0;
  std::optional<Walk> walk_;
};

}  // namespace tstr
