// Several files are edited and synced at once, but they are replaced and reported in order, so a
// run that stops early leaves the same files changed however many threads it has.
//
// Only the file that is being replaced holds an EditLock, so runs cannot deadlock. An edit that was
// prepared in advance is redone under the lock if the file has changed since.
#include "files/file_editor.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <condition_variable>

#include "files/held_messages.h"
#include "parallel/threads.h"
#include "system/limits.h"
#include "system/paths.h"
#include "util/shell_word.h"

namespace tstr {
namespace {

/// Returns .orig, or else the first .orig.N, such that no name of the file has that backup yet.
std::string free_suffix(const std::string& path, std::span<const std::string> links) {
  for (size_t number = 0;; ++number) {
    std::string suffix = number == 0 ? ".orig" : cat(".orig.", number);
    const auto is_taken = [&](const std::string& name) {
      struct stat status {};
      return lstat((follow_links(name) + suffix).c_str(), &status) == 0;
    };
    if (!is_taken(path) && std::none_of(links.begin(), links.end(), is_taken)) return suffix;
  }
}

/// Removes and returns the first name, and the others that still lead to `file`. Another run may
/// have separated names that were links to one file.
std::vector<std::string> take_names_of(const AtomicFile* file, std::vector<std::string>& names) {
  const auto separated = std::stable_partition(
      names.begin() + 1, names.end(),
      [&](const std::string& name) { return file != nullptr && file->is_named(name); });
  std::vector<std::string> taken(names.begin(), separated);
  names.erase(names.begin(), separated);
  return taken;
}

void back_up_unchanged(const AtomicFile& file, std::span<const std::string> names,
                       const EditOptions& options, ChangedDirectories& directories) {
  if (!options.backs_up_unchanged || !options.backup_name) return;
  for (const std::string& name : names) {
    const std::string backup = options.backup_name(follow_links(name));
    file.back_up(backup, true);
    directories.add_directory_of(backup);
  }
}

/// The edit of one file, which can be prepared before the earlier files have been replaced.
class FileEdit {
 public:
  FileEdit(std::string path, const EditOptions& options, Listener& listener)
      : path_(std::move(path)), options_(options), listener_(listener), messages_(listener) {}

  void prepare(const EditFunction& edit) noexcept {
    try {
      file_.emplace(path_, options_.replace_method);
      result_ = edit(
          path_, [this](std::string_view bytes) { file_->write(bytes); },
          options_.is_parallel ? messages_ : listener_);
      differs_ = !result_.is_skipped && file_->prepare();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  void sync() noexcept {
    try {
      if (differs_) file_->sync();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  bool is_current() const { return file_ && file_->is_undisturbed(); }

  /// Removes the names that this edit covers from `names`, and returns whether to continue. Throws
  /// any error that occurred here or in prepare().
  bool commit(std::vector<std::string>& names, ChangedDirectories& directories) {
    const std::vector<std::string> covered = take_names_of(file_ ? &*file_ : nullptr, names);

    messages_.release(path_);
    if (failure_) std::rethrow_exception(failure_);
    if (differs_) {
      file_->check_undisturbed();
      replace_file(*file_, std::span(covered).subspan(1), options_, result_.keeps_original,
                   directories, listener_);
    } else {
      back_up_unchanged(*file_, covered, options_, directories);
    }
    return !result_.on_done ||
           result_.on_done(std::span(covered).first(differs_ ? covered.size() : 0));
  }

 private:
  std::string path_;
  const EditOptions& options_;
  Listener& listener_;
  HeldMessages messages_;
  std::optional<AtomicFile> file_;
  EditResult result_;
  bool differs_ = false;
  std::exception_ptr failure_;
};

class FileEditor {
 public:
  FileEditor(std::span<const EditedFile> files, const EditOptions& options,
             const OnEditFailure& on_failure, Listener& listener)
      : files_(files), options_(options), on_failure_(on_failure), listener_(listener) {}

  void run(const MakeEditFunction& make_edit) {
    const size_t threads = make_batches();
    run_on_threads(threads, [&](size_t /*index*/) {
      const EditFunction edit = make_edit(threads > 1);
      for (size_t index = 0; !has_stopped_ && (index = next_++) < batches_.size();)
        edit_batch(index, edit);
    });
    directories_.sync();
  }

 private:
  /// Groups the files into batches, and returns how many threads should process them.
  size_t make_batches() {
    // A file that another run rewrote may look unchanged, so none is read ahead of its lock.
    const bool works_ahead = files_.size() > 1 && options_.is_parallel &&
                             options_.replace_method != ReplaceMethod::kByRewriting;
    // More threads than processors help, since each spends much of its time waiting for the disk.
    const size_t helpful = processors() > 1 ? 8 : 4;
    const size_t wanted =
        works_ahead ? std::min(options_.threads > 0 ? options_.threads : helpful, files_.size())
                    : 1;
    constexpr size_t kLargestBatch = 32;
    constexpr size_t kMostBytes = size_t{4} << 20;
    const size_t batch =
        works_ahead ? std::clamp<size_t>(files_.size() / wanted / 2, 1, kLargestBatch) : 1;
    // Each file needs two descriptors for the original, and one for its new content. The lock and a
    // backup take two more.
    constexpr size_t kEach = 3;
    const size_t at_once =
        std::max<size_t>(spare_descriptors(kEach * (wanted * batch + 1)) / kEach, 2) - 1;
    const size_t threads = std::min(wanted, at_once);

    for (std::span<const EditedFile> rest = files_; !rest.empty();
         rest = rest.subspan(batches_.back().size())) {
      size_t count = 0;
      for (size_t bytes = 0;
           count < std::min({batch, at_once / threads, rest.size()}) && bytes < kMostBytes;)
        bytes += rest[count++].size;
      batches_.push_back(rest.first(count));
    }
    return threads;
  }

  void edit_batch(size_t index, const EditFunction& edit) {
    const std::span<const EditedFile> batch = batches_[index];
    // These outlive the lock below, because closing a replaced file frees it, which is slow.
    std::vector<std::optional<FileEdit>> edits(batch.size());
    if (turn_ != index || batch.size() > 1) {
      for (size_t i = 0; i < batch.size(); ++i) {
        if (batch[i].kind == EditedFile::Kind::kRegular)
          edits[i].emplace(batch[i].names.front(), options_, listener_).prepare(edit);
      }
      for (std::optional<FileEdit>& prepared : edits) {
        if (prepared) prepared->sync();
      }
    }

    std::unique_lock lock(mutex_);
    turned_[index % turned_.size()].wait(lock, [&] { return turn_ == index; });
    for (size_t i = 0; i < batch.size(); ++i) replace(batch[i], edits[i], edit);
    const size_t next = ++turn_;
    lock.unlock();
    turned_[next % turned_.size()].notify_all();
  }

  void replace(const EditedFile& file, std::optional<FileEdit>& prepared,
               const EditFunction& edit) {
    std::vector<std::string> names = file.names;
    if (!has_stopped_ && file.kind != EditedFile::Kind::kRegular) {
      has_stopped_ = !on_failure_(names.front(), std::make_exception_ptr(Error(file.problem)));
      return;
    }
    for (bool is_ahead = prepared.has_value(); !has_stopped_ && !names.empty(); is_ahead = false) {
      const std::string path = names.front();
      const EditLock other_runs(path);
      if (!is_ahead || !prepared->is_current()) {
        prepared.emplace(path, options_, listener_).prepare(edit);
        prepared->sync();
      }
      try {
        has_stopped_ = !prepared->commit(names, directories_);
      } catch (...) {
        has_stopped_ = !on_failure_(path, std::current_exception());
      }
    }
  }

  std::span<const EditedFile> files_;
  const EditOptions& options_;
  const OnEditFailure& on_failure_;
  Listener& listener_;
  std::vector<std::span<const EditedFile>> batches_;
  std::atomic<size_t> next_ = 0;
  std::mutex mutex_;
  std::array<std::condition_variable, 16> turned_;  // Indexed by batch, to limit needless wakeups.
  std::atomic<size_t> turn_ = 0;
  std::atomic<bool> has_stopped_ = false;
  ChangedDirectories directories_;
};

}  // namespace

void edit_files(std::span<const EditedFile> files, const EditOptions& options,
                const MakeEditFunction& make_edit, const OnEditFailure& on_failure,
                Listener& listener) {
  FileEditor(files, options, on_failure, listener).run(make_edit);
}

void OpenEdit::commit(std::vector<std::string> names, bool keeps_original,
                      ChangedDirectories& directories, Listener& listener) {
  const std::vector<std::string> covered = take_names_of(&file_, names);
  if (!file_.prepare()) return back_up_unchanged(file_, covered, options_, directories);
  file_.sync();
  file_.check_undisturbed();
  replace_file(file_, std::span(covered).subspan(1), options_, keeps_original, directories,
               listener);
}

void replace_file(AtomicFile& file, std::span<const std::string> links, const EditOptions& options,
                  bool keeps_original, ChangedDirectories& directories, Listener& listener) {
  if (keeps_original && !options.backup_name) {
    const std::string suffix = free_suffix(file.path(), links);
    file.commit(
        links, [&](const std::string& path) { return path + suffix; }, directories);
    listener.note({{}, file.name()},
                  cat("the original file was saved; to restore it before you try again, run: mv ",
                      file.path().starts_with('-') ? "-- " : "", shell_word(file.path() + suffix),
                      ' ', shell_word(file.path())));
  } else {
    file.commit(links, options.backup_name, directories);
  }
  if (options.replace_method == ReplaceMethod::kByRename && file.links() > 1 + links.size()) {
    listener.warning({{}, file.name()}, {"other hard links to this file still have the old content",
                                         Problem::kOtherHardLinks});
  }
}

void diff_files(std::span<const EditedFile> files, const DiffFunction& diff,
                const OnEditFailure& on_failure) {
  for (const EditedFile& file : files) {
    // patch separates hard links, so each of them needs its own diff.
    for (const std::string& path : file.names) {
      try {
        if (file.kind != EditedFile::Kind::kRegular) fail(file.problem);
        if (!diff(path)) return;
      } catch (const Error&) {
        if (!on_failure(path, std::current_exception())) return;
      }
    }
  }
}

}  // namespace tstr
