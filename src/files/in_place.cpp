// Several files are edited and synced at once, but they are replaced and reported on in order, so a
// run that stops leaves the same files changed however many threads it has.
//
// Only the file whose turn it is holds an EditLock, so runs cannot deadlock. An edit that was made
// ahead of its turn is made again, under the lock, if the file has changed since.
#include <array>
#include <condition_variable>

#include "base/message.h"
#include "files/confirmer.h"
#include "files/edited_files.h"
#include "files/run.h"
#include "files/survey.h"
#include "system/atomic_file.h"
#include "system/edit_lock.h"
#include "system/limits.h"
#include "system/threads.h"

namespace tstr {
namespace {

/// The edit of one file. It holds what it has to report until its turn.
class FileEdit {
 public:
  FileEdit(const Job& job, std::string path, Reporter& reporter)
      : job_(job), path_(std::move(path)), reporter_(reporter), messages_(reporter) {}

  void prepare(FileRunner& runner, std::optional<Confirmer>& confirmer) noexcept {
    try {
      Listener& listener = confirmer ? static_cast<Listener&>(reporter_) : messages_;
      file_.emplace(path_, job_.replacing);
      FileSource source(path_, listener);
      Reader reader(source, job_.input, job_.takes_pieces(), keeps_encoding(job_));
      if (skips_as_binary(job_, reader, path_, listener)) return;
      is_doubtful_ = examine(job_, reader, path_, listener, outcome_);
      const Destination write = [this](std::string_view bytes) { file_->write(bytes); };
      outcome_.add(confirmer
                       ? confirmer->run(reader, path_, write, listener)
                       : runner.run(reader, path_, output_encoding(job_, reader.encoding(), true),
                                    write, listener));
      outcome_.is_outdated = file_->prepare();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  void sync() noexcept {
    try {
      if (outcome_.is_outdated) file_->sync();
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

    messages_.tell(path_);
    if (failure_) std::rethrow_exception(failure_);
    if (!outcome_.is_outdated) return outcome_;
    file_->check_undisturbed();
    replace_file(job_, *file_, links, is_doubtful_, folders, reporter_);
    return outcome_;
  }

 private:
  const Job& job_;
  std::string path_;
  Reporter& reporter_;
  std::optional<AtomicFile> file_;
  HeldMessages messages_;
  std::exception_ptr failure_;
  Outcome outcome_;

  bool is_doubtful_ = false;
};

class InPlaceRun {
 public:
  InPlaceRun(const Job& job, const Destination& output, Reporter& reporter)
      : job_(job), output_(output), reporter_(reporter) {
    if (job.confirm) confirmer_.emplace(job);
  }

  Result run() {
    const std::optional<FileNames> paths = job_.walk ? changing_files() : job_.files;
    auto files = paths ? files_to_edit(*paths, job_, reporter_) : std::nullopt;
    if (!files) return Result::kFailed;
    files_ = std::move(*files);
    const size_t threads = share_out();
    run_on_threads(threads, [&](size_t /*index*/) {
      FileRunner runner(job_, threads > 1);
      for (size_t index = 0; !has_stopped_ && (index = next_++) < batches_.size();)
        edit(index, runner);
    });
    folders_.sync();
    if (!changed_.empty()) output_(changed_);
    return conclude(job_, outcome_, has_failed_, reporter_);
  }

 private:
  /// All of a tree is read before any of it is written, so that a doubt or a record that cannot be
  /// taken leaves no rename half done.
  std::optional<FileNames> changing_files() {
    if (!can_edit_named_files(job_, reporter_)) return std::nullopt;
    FileNames paths;
    bool is_doubtful = job_.is_doubtful;
    const auto run = [&](FileReport& report, FileRunner& runner, const Destination& /*output*/) {
      survey(job_, report, runner, false);
      if (!report.is_changed || report.is_doubtful) return;
      report.messages.clear();
      report.outcome = {};
    };
    const auto collect = [&](FileReport& report) {
      is_doubtful |= report.is_doubtful;
      if (report.is_changed) paths.push_back(std::move(report.file.path));
    };
    const Tally tally =
        is_doubtful ? Tally() : for_each_input(job_, {run, collect}, output_, reporter_);
    outcome_ = tally.outcome;
    has_failed_ = tally.has_failed;
    if (!is_doubtful && !tally.is_cut_short) return paths;
    reporter_.error({}, is_doubtful ? "no file was changed, as a tree is not edited on a doubt; if "
                                      "the command is meant, add -no-warn"
                                    : "no file was changed");
    return std::nullopt;
  }

  /// Cuts the files into batches, and returns how many threads are to take those.
  size_t share_out() {
    // A file that another run rewrote may look unchanged, so none is read ahead of its lock.
    const bool works_ahead = files_.size() > 1 && job_.order() != Order::kRun && !confirmer_ &&
                             job_.replacing != Replacing::kByRewriting;
    // More threads than processors help, since each spends much of its time waiting for the disk.
    const size_t helpful = processors() > 1 ? 8 : 4;
    const size_t wanted =
        works_ahead ? std::min(job_.threads > 0 ? job_.threads : helpful, files_.size()) : 1;
    constexpr size_t kLargestBatch = 32;
    constexpr size_t kMostBytes = size_t{4} << 20;
    const size_t batch =
        works_ahead ? std::clamp<size_t>(files_.size() / wanted / 2, 1, kLargestBatch) : 1;
    // Each file is open twice, and so is its new content. The lock and a backup take two more.
    constexpr size_t kEach = 3;
    const size_t at_once =
        std::max<size_t>(spare_descriptors(kEach * (wanted * batch + 1)) / kEach, 2) - 1;
    const size_t threads = std::min(wanted, at_once);

    for (std::span<EditedFile> rest = files_; !rest.empty();
         rest = rest.subspan(batches_.back().size())) {
      size_t count = 0;
      for (size_t bytes = 0;
           count < std::min({batch, at_once / threads, rest.size()}) && bytes < kMostBytes;)
        bytes += rest[count++].size;
      batches_.push_back(rest.first(count));
    }
    return threads;
  }

  void edit(size_t index, FileRunner& runner) {
    const std::span<EditedFile> batch = batches_[index];
    // The edits outlive the turn, as closing an old file is what takes the time to free it.
    std::vector<std::optional<FileEdit>> edits(batch.size());
    if (turn_ != index || batch.size() > 1) {
      for (size_t i = 0; i < batch.size(); ++i)
        edits[i].emplace(job_, batch[i].names.front(), reporter_).prepare(runner, confirmer_);
      for (std::optional<FileEdit>& edit : edits) edit->sync();
    }

    std::unique_lock lock(mutex_);
    turned_[index % turned_.size()].wait(lock, [&] { return turn_ == index; });
    for (size_t i = 0; i < batch.size(); ++i) replace(batch[i].names, edits[i], runner);
    const size_t next = ++turn_;
    lock.unlock();
    turned_[next % turned_.size()].notify_all();
  }

  void replace(FileNames& names, std::optional<FileEdit>& edit, FileRunner& runner) {
    for (bool is_ahead = edit.has_value(); !has_stopped_ && !names.empty(); is_ahead = false) {
      const EditLock other_runs(names.front());
      if (!is_ahead || !edit->is_current()) {
        edit.emplace(job_, names.front(), reporter_).prepare(runner, confirmer_);
        edit->sync();
      }
      commit(*edit, names);
      if (confirmer_ && confirmer_->has_quit()) has_stopped_ = true;
    }
  }

  void commit(FileEdit& edit, FileNames& names) {
    const FileNames given = names;
    const std::string& path = given.front();
    const auto report = [&](const Place& place, std::string_view cause) {
      reporter_.error(place, cause);
      has_failed_ = true;
    };
    try {
      const Outcome outcome = edit.commit(names, folders_);
      outcome_.add(outcome);
      for (const std::string& name : job_.lists&& outcome.is_outdated ? given : FileNames()) {
        if (std::find(names.begin(), names.end(), name) == names.end())
          changed_ += listed_name(name, job_.display);
      }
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
  const Destination& output_;
  Reporter& reporter_;
  std::optional<Confirmer> confirmer_;
  std::vector<EditedFile> files_;
  std::vector<std::span<EditedFile>> batches_;
  std::atomic<size_t> next_ = 0;
  std::mutex mutex_;
  std::array<std::condition_variable, 16> turned_;  // By turn, so that few threads wake in vain.
  std::atomic<size_t> turn_ = 0;
  std::atomic<bool> has_stopped_ = false;
  Outcome outcome_;
  ChangedFolders folders_;
  std::string changed_;  // Written at the end, so that a closed pipe cannot stop the edit half way.
  bool has_failed_ = false;
};

}  // namespace

Result run_in_place(const Job& job, const Destination& output, Reporter& reporter) {
  return InPlaceRun(job, output, reporter).run();
}

}  // namespace tstr
