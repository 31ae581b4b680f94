// Several files are edited and synced at once, but they are replaced and reported on in order, so a
// run that stops leaves the same files changed however many threads it has.
//
// Only the file whose turn it is holds an EditLock, so runs cannot deadlock. An edit that was made
// ahead of its turn is made again, under the lock, if the file has changed since.
#include <array>
#include <condition_variable>

#include "base/message.h"
#include "files/edited_files.h"
#include "files/run.h"
#include "system/atomic_file.h"
#include "system/edit_lock.h"
#include "system/limits.h"
#include "system/threads.h"

namespace tstr {
namespace {

/// The edit of one file. It holds what it has to report until its turn.
class FileEdit final : private Listener {
 public:
  FileEdit(const Job& job, std::string path, Reporter& reporter)
      : job_(job), path_(std::move(path)), reporter_(reporter) {}

  void prepare(size_t threads) noexcept {
    try {
      file_.emplace(path_, job_.replacing);
      FileSource source(path_, *this);
      Reader reader(source, job_.input, job_.takes_pieces(), keeps_encoding(job_));
      if (skips_as_binary(job_, reader, path_, *this)) return;
      is_doubtful_ = examine(job_, reader, path_, *this, outcome_);
      ChainRunner runner(
          job_, output_encoding(job_, reader.encoding(), true), threads,
          [this](std::string_view bytes) { file_->write(bytes); }, *this);
      runner.take(reader, path_);
      outcome_.add(runner.finish());
      differs_ = file_->prepare();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  bool is_current() const { return file_ && file_->is_undisturbed(); }

  /// Takes the names that the edit serves out of `names`. Throws what went wrong, here or in
  /// prepare().
  Outcome commit(FileNames& names, ChangedFolders& folders) {
    // Another run may have parted names that were links to one file.
    FileNames links;
    FileNames parted;
    for (const std::string& name : std::span(names).subspan(1))
      (file_ && file_->is_named(name) ? links : parted).push_back(name);
    names = std::move(parted);

    if (doubt_) reporter_.doubt({doubt_->operation, path_}, doubt_->text);
    for (const auto& [line, text] : warnings_) reporter_.warning({{}, path_, line}, text);
    if (failure_) std::rethrow_exception(failure_);
    if (!differs_) return outcome_;
    file_->check_undisturbed();
    replace_file(job_, *file_, links, is_doubtful_, folders, reporter_);
    return outcome_;
  }

 private:
  void warning(const Place& place, std::string_view text) override {
    warnings_.emplace_back(place.line, text);
  }
  void doubt(const Place& place, std::string_view text) override {
    doubt_ = {place.operation, std::string(text)};
  }
  void progress(std::string_view file, size_t done, std::optional<size_t> total) override {
    reporter_.progress(file, done, total);
  }

  const Job& job_;
  std::string path_;
  Reporter& reporter_;
  std::optional<AtomicFile> file_;
  std::vector<std::pair<size_t, std::string>> warnings_;
  std::optional<Advice> doubt_;
  std::exception_ptr failure_;
  Outcome outcome_;
  bool differs_ = false;
  bool is_doubtful_ = false;
};

class InPlaceRun {
 public:
  InPlaceRun(const Job& job, std::vector<FileNames> files, Reporter& reporter)
      : job_(job), files_(std::move(files)), reporter_(reporter) {}

  Result run() {
    const size_t threads = files_at_once();
    run_on_threads(threads, [&](size_t /*index*/) {
      for (size_t index = 0; !has_stopped_ && (index = next_++) < files_.size();)
        edit(index, threads > 1 ? 1 : job_.threads);
    });
    folders_.sync();
    return conclude(job_, outcome_, has_failed_, reporter_);
  }

 private:
  size_t files_at_once() const {
    if (files_.size() == 1 || job_.order() == Order::kRun) return 1;
    // A file that another run rewrote may look unchanged, so none is read ahead of its lock.
    if (job_.replacing == Replacing::kByRewriting) return 1;
    // More threads than processors help, since each spends most of its time waiting for the disk.
    const size_t helpful = processors() > 1 ? 8 : 4;
    const size_t wanted = std::min(job_.threads > 0 ? job_.threads : helpful, files_.size());
    // Each has the old file open twice, and the new one. The lock and a backup take two more.
    constexpr size_t kEach = 3;
    return std::max<size_t>(spare_descriptors(kEach * (wanted + 1)) / kEach, 2) - 1;
  }

  void edit(size_t index, size_t threads) {
    FileNames& names = files_[index];
    std::optional<FileEdit> edit;
    if (turn_ != index) edit.emplace(job_, names.front(), reporter_).prepare(threads);
    std::unique_lock lock(mutex_);
    turned_[index % turned_.size()].wait(lock, [&] { return turn_ == index; });
    // The edit outlives the turn, as closing the old file is what takes the time to free it.
    for (bool is_ahead = edit.has_value(); !has_stopped_ && !names.empty(); is_ahead = false) {
      const EditLock other_runs(names.front());
      if (!is_ahead || !edit->is_current())
        edit.emplace(job_, names.front(), reporter_).prepare(threads);
      commit(*edit, names);
    }
    const size_t next = ++turn_;
    lock.unlock();
    turned_[next % turned_.size()].notify_all();
  }

  void commit(FileEdit& edit, FileNames& names) {
    const std::string path = names.front();
    const auto report = [&](const Place& place, std::string_view cause) {
      reporter_.error(place, cause);
      has_failed_ = true;
    };
    try {
      outcome_.add(edit.commit(names, folders_));
    } catch (const InputError& error) {
      report({{}, path, error.line()}, error.what());
    } catch (const RecordError& error) {
      report({error.operation(), path, error.line()}, error.what());
      has_stopped_ = true;
    } catch (const std::bad_alloc&) {
      report({{}, path}, kOutOfMemory);
      has_stopped_ = true;
    } catch (const std::exception& error) {
      report({{}, path}, error.what());
    }
  }

  const Job& job_;
  std::vector<FileNames> files_;
  Reporter& reporter_;
  std::atomic<size_t> next_ = 0;
  std::mutex mutex_;
  std::array<std::condition_variable, 16> turned_;  // By turn, so that few threads wake in vain.
  std::atomic<size_t> turn_ = 0;
  std::atomic<bool> has_stopped_ = false;
  Outcome outcome_;
  ChangedFolders folders_;
  bool has_failed_ = false;
};

}  // namespace

Result run_in_place(const Job& job, Reporter& reporter) {
  std::optional<std::vector<FileNames>> files = files_to_edit(job, reporter);
  return files ? InPlaceRun(job, std::move(*files), reporter).run() : Result::kFailed;
}

}  // namespace tstr
