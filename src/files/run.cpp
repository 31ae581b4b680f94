#include "files/run.h"

#include <algorithm>
#include "base/message.h"
#include "base/shell_word.h"
#include "system/atomic_file.h"
#include "system/edit_lock.h"
#include "system/paths.h"

namespace tstr {
namespace {

/// .orig, or else the first .orig.N that no name of the file has beside it.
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

class StreamRun {
 public:
  StreamRun(const Job& job, const File& output, Reporter& reporter)
      : job_(job), stream_(&output), reporter_(reporter) {}

  Result run() {
    if (job_.output) open_output(*job_.output);
    try {
      if (!job_.texts.empty()) {
        examine_texts(job_, reporter_, outcome_);
        runner_for({}).take(job_.texts);
      }
      for (const std::string& path : job_.files) {
        name_ = display_name(path);
        if (!take_file(path)) break;
      }
      name_ = {};
      outcome_.add(runner_for({}).finish());
      own_stream_.close();
      if (file_ && !has_failed_) commit_output();
      return conclude(job_, outcome_, has_failed_, reporter_);
    } catch (const RecordError& error) {
      report(error);
      return Result::kFailed;
    }
  }

 private:
  void open_output(const std::string& path) {
    own_stream_ = open_if_stream(path);
    if (own_stream_) {
      stream_ = &own_stream_;
      return;
    }
    const auto is_output = [output = entry_of(path)](const std::string& input) {
      return entry_of(input) == output;
    };
    if (std::any_of(job_.files.begin(), job_.files.end(), is_output)) lock_.emplace(path);
    file_.emplace(path, job_.replacing);
  }

  void commit_output() {
    if (!file_->prepare()) return;
    if (!lock_) lock_.emplace(*job_.output);
    // Its old content is then part of the result, and someone else's change to it would be lost.
    if (output_is_input_) file_->check_undisturbed();
    ChangedFolders folders;
    replace_file(job_, *file_, {}, output_is_input_ && is_doubtful_, folders, reporter_);
    folders.sync();
  }

  ChainRunner& runner_for(const Encoding& input) {
    if (!runner_) {
      runner_.emplace(
          job_, output_encoding(job_, input, job_.output.has_value()), job_.threads,
          [this](std::string_view bytes) { write(bytes); }, reporter_);
    }
    return *runner_;
  }

  void write(std::string_view bytes) {
    if (file_) return file_->write(bytes);
    constexpr size_t kBulk = size_t{64} << 10;
    if (written_ < kBulk && (written_ += bytes.size()) >= kBulk) stream_->widen_pipe();
    stream_->write(bytes);
  }

  /// Returns false if no more input is wanted.
  bool take_file(const std::string& path) {
    try {
      FileSource source(path, reporter_);
      if (S_ISREG(source.status().st_mode)) compare_with_output(source.status());
      Reader reader(source, job_.input, job_.takes_pieces());
      // In another encoding, the input itself could yet be an error.
      const bool is_skipped = job_.needs_no_record() && reader.encoding().is_utf8();
      if (!is_skipped) is_doubtful_ |= examine(job_, reader, name_, reporter_, outcome_);
      const std::optional<size_t> used =
          is_skipped ? 0 : runner_for(reader.encoding()).take(reader, name_);
      if (used && path == "-") give_back(source, *used);
      return is_skipped || !used;
    } catch (const MissingFile&) {
      reporter_.missing_file(path);
      has_failed_ = true;
    } catch (const InputError& error) {
      report(error);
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

  void compare_with_output(const struct stat& input) {
    struct stat output {};
    const int result =
        file_ ? stat(job_.output->c_str(), &output) : fstat(stream_->descriptor(), &output);
    if (result != 0 || !is_same_file(input, output)) return;
    output_is_input_ = true;
    if (!file_ && !job_.quiet && !job_.count)
      throw InputError("this input is also the output; use -inplace or -output FILE", 0);
  }

  void report(const RecordError& error) {
    reporter_.error({error.operation(), name_, error.line()}, error.what());
    has_failed_ = true;
  }

  const Job& job_;
  const File* stream_;
  Reporter& reporter_;
  File own_stream_;
  std::optional<EditLock> lock_;
  std::optional<AtomicFile> file_;
  std::optional<ChainRunner> runner_;
  std::string_view name_;
  size_t written_ = 0;
  Outcome outcome_;
  bool is_doubtful_ = false;
  bool output_is_input_ = false;
  bool has_failed_ = false;
};

}  // namespace

Encoding output_encoding(const Job& job, const Encoding& input, bool keeps) {
  if (job.to) return *job.to == "same" ? input : Encoding::named(*job.to);
  return keeps ? input : Encoding();
}

bool keeps_encoding(const Job& job) {
  if (!job.to || *job.to == "same") return true;
  return job.input.encoding && Encoding{*job.to}.is_alias_of({*job.input.encoding});
}

Result run_to_stream(const Job& job, const File& output, Reporter& reporter) {
  try {
    return StreamRun(job, output, reporter).run();
  } catch (const Error& error) {
    if (!job.output) throw;
    reporter.error({{}, *job.output}, error.what());
    return Result::kFailed;
  }
}

Outcome run_source(const Job& job, Source& source, const Destination& output, Listener& listener) {
  Reader reader(source, job.input, job.takes_pieces());
  ChainRunner runner(job, output_encoding(job, reader.encoding(), false), job.threads, output,
                     listener);
  if (job.texts.empty()) {
    runner.take(reader, "(text)");
  } else {
    runner.take(job.texts);
  }
  return runner.finish();
}

bool skips_as_binary(const Job& job, Reader& reader, std::string_view name, Listener& listener) {
  if (job.input.raw || job.input.records == Records::kNulTerminated || !reader.looks_binary())
    return false;
  listener.warning({{}, name},
                   "skipped, as a NUL shows it to be binary; -raw edits it as bytes, and -encoding "
                   "reads UTF-16");
  return true;
}

void replace_file(const Job& job, AtomicFile& file, std::span<const std::string> links,
                  bool is_doubtful, ChangedFolders& folders, Listener& listener) {
  const bool keeps_original = is_doubtful && !job.backup;
  const std::optional<std::string> suffix =
      keeps_original ? free_suffix(file.path(), links) : job.backup;
  file.commit(links, suffix, folders);
  if (keeps_original)
    listener.note({{}, file.name()},
                  cat("the old text is kept; before you try again, put it back: mv ",
                      shell_word(file.path() + *suffix), ' ', shell_word(file.path())));
  if (job.replacing == Replacing::kByRename && file.links() > 1 + links.size()) {
    listener.warning({{}, file.name()},
                     "its other hard links keep the old content; -rewrite writes through them");
  }
}

}  // namespace tstr
