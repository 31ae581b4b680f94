#pragma once

#include <optional>
#include <string>

#include "system/changed_folders.h"
#include "system/file.h"
#include "system/temporary_file.h"

namespace tstr {

/// New content for a file, which takes its place whole or not at all. While the new bytes agree
/// with the old, nothing is written, so a file that would not change is never touched.
class AtomicFile {
 public:
  /// The file need not exist.
  explicit AtomicFile(const std::string& path);

  void write(std::string_view bytes);

  /// Puts the new content on the disk. Returns whether it differs from the old.
  bool prepare();

  bool has_other_links() const { return old_ && status_.st_nlink > 1; }

  /// Fails if another program has written or replaced the file since it was opened.
  void check_undisturbed() const;

  /// These are for use after prepare() has returned true.
  void back_up(std::string_view suffix) const;
  void commit(ChangedFolders& folders) {
    temporary_->replace_target();
    folders.add_folder_of(path_);
  }

 private:
  void start_new_file();
  void copy_old_bytes(size_t count, const File& to) const;
  void copy_attributes(const File& to) const;

  std::string path_;
  File old_;
  struct stat status_ {};
  size_t agreed_ = 0;
  std::string old_bytes_;
  File new_;
  std::optional<TemporaryFile> temporary_;
};

}  // namespace tstr
