// The mode that writes all the results to one place, which is standard output or the output file.
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

#include "run/ordered_files.h"
#include "run/run.h"
#include "system/edit_lock.h"
#include "system/paths.h"
#include "system/platform.h"
#include "util/message.h"

namespace tstr {
namespace {

class StreamRun {
 public:
  StreamRun(const Job& job, const File& output, Reporter& reporter)
      : job_(job),
        standard_output_(output),
        stream_(&output),
        reporter_(reporter),
        outputs_(job.files.printed_to),
        is_check_(job.mode == Mode::kCheckOutput) {}

  Result run() {
    if (job_.destination.path)
      is_check_ ? open_to_compare(*job_.destination.path) : open_output(*job_.destination.path);
    if (struct stat status{};
        (file_ || is_check_) && stat(job_.destination.path->c_str(), &status) == 0)
      output_status_ = status;
    try {
      if (!job_.texts.empty()) {
        warn_about_texts(job_, reporter_, outcome_);
        runner_for({}).take(job_.texts);
      }
      runs_files_in_parallel() ? run_in_parallel() : run_sequentially();
      if (is_check_) report_if_outdated();
      own_stream_.close();
      if (file_ && !has_failed_) commit_output();
      return finish_run(job_, outcome_, has_failed_, reporter_);
    } catch (const RecordError&) {
      report_failure(std::current_exception(), path_, reporter_);
      return Result::kFailed;
    }
  }

 private:
  bool runs_files_in_parallel() const {
    return job_.files.walk && order_of(job_.steps) == Order::kAny && !job_.input.is_table() &&
           !job_.destination.path && !job_.output.encoding && !job_.files.has_standard_input();
  }

  void run_sequentially() {
    InputFiles inputs(job_.files, job_.edits_files());
    for (std::optional<InputFile> file; (file = inputs.next());) {
      path_ = file->path;
      if (!take_file(*file)) break;
    }
    path_.clear();
    // An empty total must not be added to the one input, which was refused for being the output.
    if (runner_ || !has_failed_ || !is_printing_to_input_) outcome_.add(runner_for({}).finish());
  }

  void run_in_parallel() {
    const auto search = [&](FileReport& report, FileRunner& runner, const Destination& output) {
      FileSource source(report.file.path, report.messages);
      Reader reader(source, job_.input, job_.takes_pieces());
      if (should_skip(report.file, source, reader, report.messages)) return;
      warn_about_input(job_.advisor.get(), reader, report.file.path, report.messages,
                       report.outcome);
      report.outcome.add(runner.run(reader, report.file.path, {}, output, report.messages));
      report.missing_terminator = runner.missing_terminator();
    };
    const RunTotals totals = for_each_input(
        job_, {search}, [this](std::string_view bytes) { write(bytes); }, reporter_);
    outcome_ = totals.outcome;
    has_failed_ = totals.has_failed;
    if (job_.prints_count())
      write(cat(outcome_.records, bytes_of(job_.output.eol.value_or(Ending::kLf))));
  }

  void open_to_compare(const std::string& path) {
    try {
      own_stream_ = File::open(path, O_RDONLY | O_NONBLOCK);
    } catch (const SystemError& error) {
      if (error.number() != ENOENT) throw;
      outcome_.is_outdated = true;
    }
  }

  void report_if_outdated() {
    outcome_.is_outdated |=
        !output_status_ || comparer_.matched_size() != static_cast<size_t>(output_status_->st_size);
    if (outcome_.is_outdated && !job_.is_quiet() && !has_failed_)
      standard_output_.write(listed_name(*job_.destination.path, job_.output.display));
  }

  void open_output(const std::string& path) {
    own_stream_ = open_if_stream(path);
    if (own_stream_) {
      stream_ = &own_stream_;
      outputs_.add_descriptor(own_stream_.descriptor());
      return;
    }
    const auto is_output = [output = entry_of(path)](const std::string& input) {
      return entry_of(input) == output;
    };
    if (std::any_of(job_.files.named.begin(), job_.files.named.end(), is_output))
      lock_.emplace(path);
    file_.emplace(path, job_.destination.replace_method);
  }

  void commit_output() {
    if (!file_->prepare()) return;
    file_->sync();
    if (!lock_) lock_.emplace(*job_.destination.path);
    // Its old content is then part of the result, and someone else's change to it would be lost.
    if (output_is_input_) {
      file_->check_undisturbed();
      warn_if_nothing_passed(job_, *job_.destination.path, reporter_, outcome_);
      if (outcome_.lacks_other_text && !job_.input.table.comment.empty())
        report_warning(job_.advisor.get(),
                       {{"the output replaces this file, and does not have its comments",
                         Problem::kCommentsDropped}},
                       *job_.destination.path, reporter_, outcome_);
    }
    ChangedDirectories directories;
    replace_file(*file_, {}, job_.edit_options(), output_is_input_ && outcome_.has_input_warning,
                 directories, reporter_);
    directories.sync();
  }

  ChainRunner& runner_for(const Encoding& input) {
    if (!runner_) {
      runner_.emplace(
          job_, job_.output.encoding_for(input, job_.destination.path.has_value()), job_.threads,
          [this](std::string_view bytes) { write(bytes); }, reporter_);
    }
    return *runner_;
  }

  void write(std::string_view bytes) {
    if (file_) return file_->write(bytes);
    if (is_check_) {
      if (!outcome_.is_outdated) comparer_.consume_matching(own_stream_, bytes);
      outcome_.is_outdated |= !bytes.empty();
      return;
    }
    constexpr size_t kBulk = size_t{64} << 10;
    if (written_ < kBulk && (written_ += bytes.size()) >= kBulk) platform::widen_pipe(*stream_);
    stream_->write(bytes);
  }

  /// Returns false if no more input is wanted.
  bool take_file(const InputFile& file) {
    const std::string& path = path_;
    const std::string_view name = display_name(path);
    try {
      if (file.error) throw InputError(*file.error, 0);
      FileSource source(path, reporter_);
      Reader reader(source, job_.input, job_.takes_pieces());
      is_printing_to_input_ |= !file.is_found && outputs_.contains(source.status());
      if (should_skip(file, source, reader, reporter_)) return true;
      output_is_input_ |= is_output(source);
      // An input in another encoding has to be read anyway, because it may be invalid.
      const bool is_skipped = job_.needs_no_record() && reader.encoding().is_utf8();
      if (!is_skipped) warn_about_input(job_.advisor.get(), reader, name, reporter_, outcome_);
      const std::optional<size_t> used =
          is_skipped ? 0 : runner_for(reader.encoding()).take(reader, name);
      if (used && path == "-" && !job_.input.decompress) give_back(source, *used);
      return is_skipped || !used;
    } catch (const InputError&) {
      report_failure(std::current_exception(), path, reporter_);
      has_failed_ = true;
    }
    return true;
  }

  /// Leaves what follows the first `records` for the next reader, as POSIX asks. Chunks keep no
  /// offsets, which decoding and packing would spoil, so those records are read again.
  void give_back(FileSource& source, size_t records) const {
    if (!source.seek(0)) return;
    try {
      source.seek(Reader(source, job_.input, true).size_of_first(records));
    } catch (const Error&) {
      // Text that does not encode back has no known size. The result of the run stands.
    }
  }

  bool is_output(const FileSource& source) const {
    return output_status_ && S_ISREG(source.status().st_mode) &&
           is_same_file(source.status(), *output_status_);
  }

  /// Throws if the user named a file that cannot be read as an input.
  bool should_skip(const InputFile& file, const FileSource& source, Reader& reader,
                   Listener& listener) const {
    if (is_left_out_of_walk(job_.files, file, source, reader, listener) ||
        (file.is_found && outputs_.contains(source.status())))
      return true;
    // The output file is read like any other input, or its text would be lost.
    if (is_output(source) && job_.input.decompress)
      throw InputError(
          {"cannot write the output over an input file", Problem::kDecompressedInputIsOutput}, 0);
    if (!job_.prints_count() && !is_check_) source.refuse_if_among(outputs_);
    return false;
  }

  const Job& job_;
  const File& standard_output_;
  const File* stream_;
  Reporter& reporter_;
  FileSet outputs_;
  bool is_check_;
  File own_stream_;
  std::optional<EditLock> lock_;
  std::optional<AtomicFile> file_;
  std::optional<ChainRunner> runner_;
  std::optional<struct stat> output_status_;  // Of the output file, if it exists.
  ContentComparer comparer_;
  std::string path_;  // Of the input that is being read.
  size_t written_ = 0;
  Outcome outcome_;
  bool output_is_input_ = false;
  bool is_printing_to_input_ = false;
  bool has_failed_ = false;
};

}  // namespace

Result run_to_stream(const Job& job, const File& output, Reporter& reporter) {
  try {
    return StreamRun(job, output, reporter).run();
  } catch (const Error& error) {
    if (!job.destination.path) throw;
    reporter.error({{}, *job.destination.path}, error);
    return Result::kFailed;
  }
}

}  // namespace tstr
