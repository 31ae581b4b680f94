// Replaces a file's content either completely or not at all. Nothing is written until the new bytes
// differ from the old ones, so a file that would not change is never touched.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>

#include "system/content_comparer.h"
#include "system/file.h"
#include "system/temporary_file.h"

namespace tstr {

enum class ReplaceMethod : uint8_t {
  kByRename,
  kByRenameWhateverItsMode,  ///< Replaces even a read-only file, as sed does.
  /// Writes a temporary file and copies it over the old content. If the copy fails, the temporary
  /// file is kept, and the error gives its name.
  kByRewriting,
};

/// Gives the path of a file's backup.
using BackupName = std::function<std::string(const std::string& path)>;

/// A rename survives a crash only after its directory is synced. This collects directories to sync
/// once each, at the end, because syncing after every file would double the time to edit many.
class ChangedDirectories {
 public:
  void add_directory_of(const std::string& path);
  /// Syncs every directory, and then reports the first failure, if any.
  void sync() const;

 private:
  std::set<std::string> directories_;
};

class AtomicFile {
 public:
  /// The file need not exist.
  AtomicFile(const std::string& name, ReplaceMethod replace_method);

  const std::string& name() const { return name_; }
  /// The file's path after following symbolic links.
  const std::string& path() const { return path_; }

  void write(std::string_view bytes);

  /// Call this after the last write. Returns whether the new content differs from the old, and if
  /// so starts flushing it to disk.
  bool prepare();
  /// Waits for the flush to finish. This is much faster if many files were prepared first.
  void sync();

  /// How many hard links the old file has.
  size_t links() const { return old_ ? status_.st_nlink : 0; }
  /// Whether `path` leads to the old file.
  bool is_named(const std::string& path) const;
  /// Whether nothing has written or replaced the file since it was opened.
  bool is_undisturbed() const;
  void check_undisturbed() const;

  /// Call this after prepare() has returned true. `other_names` are hard links to the old file that
  /// should become links to the new one. If `backup_name` is set, each name gets a backup.
  void commit(std::span<const std::string> other_names, const BackupName& backup_name,
              ChangedDirectories& directories);

  /// Saves the old content at `path`. Set `must_copy` if the file is not going to be replaced.
  void back_up(const std::string& path, bool must_copy = false) const;

 private:
  void start_new_file();
  void make_temporary(const std::string& beside);
  void rewrite();
  void copy_old_bytes(size_t count, const File& to) const;
  void copy_attributes(const File& to) const;

  std::string name_;
  std::string path_;
  bool rewrites_ = false;
  bool respects_mode_;
  File old_;
  struct stat status_ {};
  ContentComparer comparer_;
  File new_;
  std::optional<TemporaryFile> temporary_;
};

}  // namespace tstr
