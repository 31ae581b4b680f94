// Replaces a file's content either completely or not at all. Nothing is written until the new bytes
// differ from the old ones, so a file that would not change is never touched.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "system/changed_directories.h"
#include "system/content_comparer.h"
#include "system/file.h"
#include "system/temporary_file.h"

namespace tstr {

enum class ReplaceMethod : uint8_t {
  kByRename,
  kByRenameWhateverItsMode,  ///< As sed does.
  /// The new content is made aside and copied over the old. If that fails, it is kept and named.
  kByRewriting,
};

/// Gives the path of a file's backup.
using BackupName = std::function<std::string(const std::string& path)>;

class AtomicFile {
 public:
  /// The file need not exist.
  AtomicFile(const std::string& name, ReplaceMethod replace_method);

  const std::string& name() const { return name_; }
  /// Where the name leads, through symbolic links.
  const std::string& path() const { return path_; }

  void write(std::string_view bytes);

  /// After the last write. Returns whether the new content differs from the old, and if so starts
  /// putting it on the disk.
  bool prepare();
  /// Waits for that. It takes far less time if many files were prepared first.
  void sync();

  /// How many hard links the old file has.
  size_t links() const { return old_ ? status_.st_nlink : 0; }
  /// Whether `path` leads to the old file.
  bool is_named(const std::string& path) const;
  /// Whether nothing has written or replaced the file since it was opened.
  bool is_undisturbed() const;
  void check_undisturbed() const;

  /// For use after prepare() has returned true. `other_names` are hard links to the old file that
  /// are to be links to the new. If `backup_name` is set, each name gets a backup.
  void commit(std::span<const std::string> other_names, const BackupName& backup_name,
              ChangedDirectories& directories);

  /// Keeps the old content under another path. It must be a copy if the file is to stay.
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
