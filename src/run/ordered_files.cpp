#include "run/ordered_files.h"

#include "run/reporting.h"
#include "system/limits.h"

namespace tstr {
namespace {

/// Thrown to end the run when no more files are needed.
struct Enough {};

/// A thread takes several files at once, because most are too small to be worth a lock each.
struct Batch {
  struct Entry {
    FileReport report;
    size_t output_end = 0;
    bool is_done = false;
    std::exception_ptr error;
  };

  std::vector<Entry> entries;
  size_t reported = 0;
  Buffer output;
  std::exception_ptr failure;
};

class OrderedRun {
 public:
  OrderedRun(const Job& job, const FileWork& work, const Destination& output, Reporter& reporter)
      : job_(job),
        work_(work),
        output_(output),
        reporter_(reporter),
        inputs_(job.files, job.edits_files()),
        threads_(count_threads(job)),
        sequencer_(
            8 * threads_, [this](Batch& batch) { consume(batch); }, [] {}) {}

  RunTotals run() {
    run_on_threads(threads_, [&](size_t /*index*/) {
      FileRunner runner(job_, threads_ > 1);
      for (Batch batch; !sequencer_.has_failed() && run_batch(batch, runner);) {
      }
    });
    try {
      sequencer_.rethrow_failure();
    } catch (const Enough&) {
      totals_.is_cut_short = true;
    }
    return totals_;
  }

 private:
  static size_t count_threads(const Job& job) {
    if (order_of(job.steps) == Order::kRun || (!job.files.walk && job.files.named.size() == 1) ||
        job.files.has_standard_input())
      return 1;
    constexpr size_t kDescriptorsEach = 3;
    const size_t wanted = threads_to_use(job.threads);
    return std::max<size_t>(spare_descriptors(kDescriptorsEach * wanted) / kDescriptorsEach, 1);
  }

  bool run_batch(Batch& batch, FileRunner& runner) {
    const size_t most = job_.files.walk && order_of(job_.steps) != Order::kRun ? 24 : 1;
    batch.entries.clear();
    batch.reported = 0;
    std::unique_lock lock = lock_after_spinning(mutex_);
    const size_t ticket = next_ticket_++;
    try {
      for (std::optional<InputFile> file; batch.entries.size() < most && (file = inputs_.next());)
        batch.entries.push_back({{std::move(*file), HeldMessages(reporter_)}});
      lock.unlock();
      for (Batch::Entry& entry : batch.entries) {
        if (sequencer_.has_failed()) break;
        run_entry(entry, batch, ticket, runner);
      }
    } catch (...) {
      batch.failure = std::current_exception();
    }
    if (lock) lock.unlock();
    const bool has_more = batch.entries.size() == most;
    sequencer_.deliver(ticket, batch);
    return has_more;
  }

  void run_entry(Batch::Entry& entry, Batch& batch, size_t ticket, FileRunner& runner) {
    constexpr size_t kMostHeld = size_t{256} << 10;
    entry.output_end = batch.output.size();
    try {
      if (entry.report.file.error) throw InputError(*entry.report.file.error, 0);
      work_.run(entry.report, runner, [&](std::string_view bytes) {
        batch.output.append(bytes);
        entry.output_end = batch.output.size();
        if (batch.output.size() < kMostHeld) return;
        sequencer_.await_turn(ticket);
        consume(batch);
      });
    } catch (const RecordError&) {
      entry.error = std::current_exception();
    }
    entry.is_done = true;
  }

  /// Writes the output and the messages that the batch has so far.
  void consume(Batch& batch) {
    const std::string_view bytes = batch.output.view();
    batch.output.clear();
    size_t written = 0;
    size_t due = 0;
    const auto flush = [&] {
      if (due == written) return;
      if (!missing_terminator_.empty()) output_(std::exchange(missing_terminator_, {}));
      output_(bytes.substr(written, due - written));
      written = due;
    };
    for (; batch.reported < batch.entries.size(); ++batch.reported) {
      Batch::Entry& entry = batch.entries[batch.reported];
      FileReport& report = entry.report;
      if (!report.messages.empty()) flush();
      report.messages.release(display_name(report.file.path));
      due = std::max(due, std::exchange(entry.output_end, 0));
      if (!entry.is_done) break;
      if (entry.error || !report.missing_terminator.empty()) flush();
      if (!report.missing_terminator.empty()) missing_terminator_ = report.missing_terminator;
      if (entry.error) report_error(entry);
      totals_.outcome.add(report.outcome);
      if (work_.collect) work_.collect(report);
      if (job_.is_quiet() && !job_.status.summary && !job_.edits_files() &&
          totals_.outcome.passed && job_.is_satisfied_by(totals_.outcome))
        throw Enough{};
    }
    flush();
  }

  void report_error(const Batch::Entry& entry) {
    totals_.has_failed = true;
    if (!report_failure(entry.error, entry.report.file.path, reporter_)) throw Enough{};
  }

  const Job& job_;
  const FileWork& work_;
  const Destination& output_;
  Reporter& reporter_;
  std::mutex mutex_;
  InputFiles inputs_;
  size_t next_ticket_ = 0;
  size_t threads_;
  Sequencer<Batch> sequencer_;
  std::string missing_terminator_;
  RunTotals totals_;
};

}  // namespace

RunTotals for_each_input(const Job& job, const FileWork& work, const Destination& output,
                         Reporter& reporter) {
  return OrderedRun(job, work, output, reporter).run();
}

}  // namespace tstr
