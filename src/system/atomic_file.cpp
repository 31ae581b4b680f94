#include "system/atomic_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <list>

#include "system/paths.h"
#include "system/platform.h"
#include "system/signals.h"
#include "util/message.h"

namespace tstr {
namespace {

constexpr size_t kCopyChunkSize = size_t{256} << 10;

[[noreturn]] void fail_as_changed() {
  fail(
      "the file changed while it was being edited, so the edit was not saved; run the command "
      "again");
}

bool has_same_content(const struct stat& a, const struct stat& b) {
  return a.st_size == b.st_size && a.st_mtim.tv_sec == b.st_mtim.tv_sec &&
         a.st_mtim.tv_nsec == b.st_mtim.tv_nsec;
}

File create(const std::string& path, mode_t mode) {
  try {
    return File::open(path, O_WRONLY | O_CREAT | O_EXCL, mode);
  } catch (const SystemError& error) {
    throw SystemError("cannot create a new file in the same directory", error.number());
  }
}

/// Restores a path to its current file (or to having none) when destroyed, unless keep() is called.
class Undo {
 public:
  explicit Undo(std::string path) : path_(std::move(path)) {
    struct stat status {};
    if (lstat(path_.c_str(), &status) != 0 || S_ISDIR(status.st_mode)) return;
    older_.emplace(path_, [&](const std::string& temporary) {
      if (link(path_.c_str(), temporary.c_str()) != 0 &&
          std::rename(path_.c_str(), temporary.c_str()) != 0 && errno != ENOENT)
        throw SystemError(cat("cannot replace ", printable(path_)), errno);
    });
  }
  Undo(const Undo&) = delete;
  Undo& operator=(const Undo&) = delete;
  ~Undo() {
    if (is_kept_) return;
    if (older_) {
      std::rename(older_->path().c_str(), path_.c_str());
    } else {
      unlink(path_.c_str());
    }
  }

  void keep() { is_kept_ = true; }

 private:
  std::string path_;
  std::optional<TemporaryFile> older_;
  bool is_kept_ = false;
};

}  // namespace

void ChangedDirectories::add_directory_of(const std::string& path) {
  directories_.insert(directory_of(path));
}

void ChangedDirectories::sync() const {
  std::string failure;
  for (const std::string& directory : directories_) {
    try {
      File::open(directory, O_RDONLY | O_DIRECTORY).sync();
    } catch (const SystemError& error) {
      // A directory may be writable and yet not readable; there is then no way to sync it.
      if (error.number() == EACCES || !failure.empty()) continue;
      failure = cat("cannot sync the directory ", printable(directory), ": ",
                    system_message(error.number()),
                    "; the change was made, but a system crash could undo it");
    }
  }
  if (!failure.empty()) fail(failure);
}

AtomicFile::AtomicFile(const std::string& name, ReplaceMethod replace_method)
    : name_(name),
      path_(follow_links(name)),
      respects_mode_(replace_method != ReplaceMethod::kByRenameWhateverItsMode) {
  try {
    old_ = File::open(name, O_RDONLY);
    status_ = old_.status();
    rewrites_ = replace_method == ReplaceMethod::kByRewriting;
  } catch (const SystemError& error) {
    if (error.number() != ENOENT) throw;
    start_new_file();
  }
}

void AtomicFile::write(std::string_view bytes) {
  if (!new_) comparer_.consume_matching(old_, bytes);
  if (!new_ && !bytes.empty()) start_new_file();
  new_.write(bytes);
}

void AtomicFile::start_new_file() {
  // A rename would succeed regardless of the file's mode, and root can write to any file.
  if (old_ && respects_mode_ && (status_.st_mode & 0222) == 0)
    fail("the file is read-only; use chmod u+w to make it writable");
  if (old_ && respects_mode_ && faccessat(AT_FDCWD, path_.c_str(), W_OK, AT_EACCESS) != 0)
    fail("cannot write to the file: ", system_message(errno), "; check its owner and permissions");
  try {
    make_temporary(path_);
  } catch (const SystemError& error) {
    const bool is_unwritable =
        error.number() == EACCES || error.number() == EPERM || error.number() == EROFS;
    if (!old_ || !is_unwritable) throw;
    if (!rewrites_) fail(error, Problem::kCannotCreateBesideFile);
    make_temporary(temporary_directory());
  }
  copy_old_bytes(comparer_.matched_size(), new_);
}

void AtomicFile::make_temporary(const std::string& beside) {
  temporary_.emplace(beside,
                     [&](const std::string& path) { new_ = create(path, old_ ? 0600 : 0666); });
}

void AtomicFile::rewrite() {
  const File from = File::open(temporary_->path(), O_RDONLY);
  File to = File::open(path_, O_WRONLY);
  if (!is_same_file(to.status(), status_)) fail_as_changed();
  const SignalsHeld held;
  temporary_->keep();
  try {
    std::string bytes(kCopyChunkSize, '\0');
    if (lseek(to.descriptor(), static_cast<off_t>(comparer_.matched_size()), SEEK_SET) < 0)
      throw SystemError("", errno);
    for (size_t at = comparer_.matched_size(), count = 0; (count = from.read_at(at, bytes)) > 0;
         at += count)
      to.write({bytes.data(), count});
    if (ftruncate(to.descriptor(), from.status().st_size) != 0) throw SystemError("", errno);
    to.sync();
    to.close();
  } catch (const SystemError& error) {
    fail(error, "; the file may be only partly written. The complete new content is saved in ",
         printable(temporary_->path()));
  }
  unlink(temporary_->path().c_str());
}

void AtomicFile::copy_old_bytes(size_t count, const File& to) const {
  std::string bytes;
  for (size_t done = 0; done < count; done += bytes.size()) {
    bytes.resize(std::min(kCopyChunkSize, count - done));
    if (old_.read_at(done, bytes) < bytes.size()) fail_as_changed();
    to.write(bytes);
  }
  if (count > 0 && !has_same_content(status_, old_.status())) fail_as_changed();
}

void AtomicFile::copy_attributes(const File& to) const {
  const struct stat now = to.status();
  if ((now.st_uid != status_.st_uid || now.st_gid != status_.st_gid) &&
      fchown(to.descriptor(), status_.st_uid, status_.st_gid) != 0) {
    fail("cannot preserve the file's owner and group: ", system_message(errno),
         Problem::kCannotRename);
  }
  platform::copy_extended_attributes(old_, to);
  if (now.st_mode != status_.st_mode && fchmod(to.descriptor(), status_.st_mode & 07777) != 0) {
    throw SystemError("cannot preserve the file's permissions", errno);
  }
}

bool AtomicFile::prepare() {
  if (!new_) {
    if (comparer_.matched_size() == static_cast<size_t>(status_.st_size)) return false;
    start_new_file();
  }
  if (old_ && !rewrites_) copy_attributes(new_);
  platform::start_sync(new_);
  return true;
}

void AtomicFile::sync() {
  if (!new_) return;
  new_.sync();
  new_.close();
}

bool AtomicFile::is_named(const std::string& path) const {
  struct stat named {};
  return stat(path.c_str(), &named) == 0 && is_same_file(named, status_);
}

bool AtomicFile::is_undisturbed() const {
  struct stat now {};
  return stat(path_.c_str(), &now) == 0 && is_same_file(now, status_) &&
         has_same_content(now, status_) && now.st_ctim.tv_sec == status_.st_ctim.tv_sec &&
         now.st_ctim.tv_nsec == status_.st_ctim.tv_nsec;
}

void AtomicFile::check_undisturbed() const {
  if (!is_undisturbed()) fail_as_changed();
}

void AtomicFile::commit(std::span<const std::string> other_names, const BackupName& backup_name,
                        ChangedDirectories& directories) {
  sync();
  if (rewrites_) {
    if (backup_name) {
      back_up(backup_name(path_));
      for (const std::string& name : other_names) back_up(backup_name(follow_links(name)));
      directories.add_directory_of(path_);
      directories.sync();
    }
    return rewrite();
  }
  std::list<TemporaryFile> links;
  for (const std::string& name : other_names) {
    links.emplace_back(follow_links(name), [&](const std::string& path) {
      if (link(temporary_->path().c_str(), path.c_str()) != 0)
        throw SystemError(cat("cannot preserve the hard link ", printable(name)), errno);
    });
  }
  const auto replace = [&](TemporaryFile& content) {
    // If the file turns out not to be replaceable, an older backup must not be lost.
    std::optional<Undo> undo;
    if (backup_name) {
      const std::string backup = backup_name(content.target());
      undo.emplace(backup);
      back_up(backup);
      directories.add_directory_of(backup);
    }
    try {
      content.replace_target();
    } catch (const SystemError& error) {
      if (error.number() != EBUSY && error.number() != EPERM && error.number() != EXDEV) throw;
      fail(error, Problem::kCannotRename);
    }
    if (undo) undo->keep();
    directories.add_directory_of(content.target());
  };
  replace(*temporary_);
  std::for_each(links.begin(), links.end(), replace);
}

void AtomicFile::back_up(const std::string& path, bool must_copy) const {
  File copy;
  TemporaryFile backup(path, [&](const std::string& temporary) {
    // A link costs nothing, but would go on changing with the file's other names.
    if (must_copy || rewrites_ || links() > 1 || link(path_.c_str(), temporary.c_str()) != 0)
      copy = create(temporary, 0600);
  });
  if (copy) {
    copy_old_bytes(static_cast<size_t>(status_.st_size), copy);
    // A user who rewrites someone else's file may be unable to give the copy the same owner.
    if (!rewrites_ || status_.st_uid == geteuid() || geteuid() == 0) copy_attributes(copy);
    futimens(copy.descriptor(), std::array{status_.st_atim, status_.st_mtim}.data());
    copy.sync();
    copy.close();
  }
  backup.replace_target();
}

}  // namespace tstr
