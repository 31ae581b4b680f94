// Edits files in place, or shows the edits as a diff. Every command that edits uses this, and only
// supplies a function that writes a file's new content. It handles locks, backups and threads.
#pragma once

#include <exception>
#include <functional>
#include <span>
#include <string>

#include "files/edited_files.h"
#include "io/reporter.h"
#include "io/source.h"
#include "system/atomic_file.h"
#include "system/edit_lock.h"

namespace tstr {

struct EditOptions {
  ReplaceMethod replace_method = ReplaceMethod::kByRename;
  BackupName backup_name;  ///< If it is not set, no backups are made.
  bool backs_up_unchanged = false;
  /// True if the edit has no side effects, so it can run on several files at once, or be repeated.
  bool is_parallel = false;
  size_t threads = 0;  ///< 0 chooses the number automatically.
};

/// What the editor needs to know about a file's new content, apart from its bytes.
struct EditResult {
  bool is_skipped = false;
  /// After a warning, the old content is kept as FILE.orig unless there is a backup anyway.
  bool keeps_original = false;
  /// Called in file order, with the names whose content was replaced. Returns whether to continue.
  std::function<bool(std::span<const std::string> changed)> on_done;
};

/// Writes the new content of a file.
using EditFunction = std::function<EditResult(const std::string& path, const Destination& output,
                                              Listener& listener)>;
/// Called once on each thread.
using MakeEditFunction = std::function<EditFunction(bool has_other_threads)>;
/// Called when a file is left unchanged because of an error. Returns whether to continue.
using OnEditFailure = std::function<bool(const std::string& path, const std::exception_ptr& error)>;

/// Throws only if the directories cannot be synced at the end.
void edit_files(std::span<const EditedFile> files, const EditOptions& options,
                const MakeEditFunction& make_edit, const OnEditFailure& on_failure,
                Listener& listener);

/// The edit of one file, for a program that decides for itself when to go on to the next file. The
/// file is locked from the start, and stays unchanged unless commit() is called.
class OpenEdit {
 public:
  OpenEdit(const std::string& path, EditOptions options)
      : options_(std::move(options)), lock_(path), file_(path, options_.replace_method) {}

  void write(std::string_view bytes) { file_.write(bytes); }
  /// `names` are the file's path, and then its other hard links that were named.
  void commit(std::vector<std::string> names, bool keeps_original, ChangedDirectories& directories,
              Listener& listener);

 private:
  EditOptions options_;
  EditLock lock_;
  AtomicFile file_;
};

/// Writes the diff of a file, and returns whether to go on.
using DiffFunction = std::function<bool(const std::string& path)>;

void diff_files(std::span<const EditedFile> files, const DiffFunction& diff,
                const OnEditFailure& on_failure);

/// The last step of editing one file. `links` are the other names that were given for it.
void replace_file(AtomicFile& file, std::span<const std::string> links, const EditOptions& options,
                  bool keeps_original, ChangedDirectories& directories, Listener& listener);

}  // namespace tstr
