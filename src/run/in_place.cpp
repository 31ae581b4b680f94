// The mode that replaces each file by the result of the chain.
#include "run/confirmer.h"
#include "run/dry_run.h"
#include "run/run.h"
#include "util/message.h"

namespace tstr {
namespace {

class InPlaceRun {
 public:
  InPlaceRun(const Job& job, const Destination& output, Reporter& reporter)
      : job_(job), output_(output), reporter_(reporter) {
    if (job.mode == Mode::kConfirm) confirmer_.emplace(job);
  }

  Result run() {
    const auto paths = job_.files.walk ? changing_files() : job_.files.named;
    const auto files = paths ? files_to_edit(*paths, job_.edit_options(), reporter_) : std::nullopt;
    if (!files) return Result::kFailed;
    const auto make_edit = [this](bool has_other_threads) -> EditFunction {
      return std::bind_front(&InPlaceRun::edit, this,
                             std::make_shared<FileRunner>(job_, has_other_threads));
    };
    edit_files(*files, job_.edit_options(), make_edit, std::bind_front(&InPlaceRun::report, this),
               reporter_);
    if (!changed_.empty()) output_(changed_);
    return finish_run(job_, outcome_, has_failed_, reporter_);
  }

 private:
  /// The whole tree is read before any file is written, so that a warning or an error cannot leave
  /// a change such as a rename half done.
  std::optional<std::vector<std::string>> changing_files() {
    if (!can_edit_named_files(job_, reporter_)) return std::nullopt;
    std::vector<std::string> paths;
    bool has_warning = job_.has_warning();
    const auto run = [&](FileReport& report, FileRunner& runner, const Destination& /*output*/) {
      dry_run(job_, report, runner);
      if (!report.is_changed || report.outcome.has_input_warning) return;
      report.messages.clear();
      report.outcome = {};
    };
    const auto collect = [&](FileReport& report) {
      has_warning |= report.outcome.has_input_warning;
      if (report.is_changed) paths.push_back(std::move(report.file.path));
    };
    const RunTotals totals =
        has_warning ? RunTotals() : for_each_input(job_, {run, collect}, output_, reporter_);
    outcome_ = totals.outcome;
    has_failed_ = totals.has_failed;
    if (!has_warning && !totals.is_cut_short) return paths;
    const Message reason(", because any warning cancels a recursive edit",
                         Problem::kWarningStopsTreeEdit);
    reporter_.error({}, {"no file was changed", has_warning ? reason : Message()});
    return std::nullopt;
  }

  EditResult edit(const std::shared_ptr<FileRunner>& runner, const std::string& path,
                  const Destination& output, Listener& listener) {
    FileSource source(path, listener);
    Reader reader(source, job_.input, job_.takes_pieces(), job_.keeps_encoding());
    if (skips_as_binary(job_.input, reader, path, listener)) return {.is_skipped = true};
    Outcome outcome;
    warn_about_input(job_.advisor.get(), reader, path, listener, outcome);
    outcome.add(confirmer_
                    ? confirmer_->run(reader, path, output, listener)
                    : runner->run(reader, path, job_.output.encoding_for(reader.encoding(), true),
                                  output, listener));
    if (!confirmer_) warn_if_nothing_passed(job_, path, listener, outcome);
    return {.keeps_original = outcome.has_input_warning,
            .on_done = std::bind_front(&InPlaceRun::note_done, this, std::move(outcome))};
  }

  bool note_done(const Outcome& outcome, std::span<const std::string> changed) {
    outcome_.add(outcome);
    for (const std::string& name : changed) {
      if (job_.output.lists_files) changed_ += listed_name(name, job_.output.display);
    }
    return !has_quit();
  }

  bool report(const std::string& path, const std::exception_ptr& failure) {
    has_failed_ = true;
    try {
      std::rethrow_exception(failure);
    } catch (const InputError& error) {
      reporter_.error({{}, path, error.line()}, error);
    } catch (const RecordError& error) {
      reporter_.error({error.operation(), path, error.line()}, error);
      return false;
    } catch (const std::bad_alloc&) {
      reporter_.error({{}, path}, kOutOfMemory);
      return false;
    } catch (const std::exception& error) {
      reporter_.error({{}, path}, error);
    }
    return !has_quit();
  }

  bool has_quit() const { return confirmer_ && confirmer_->has_quit(); }

  const Job& job_;
  const Destination& output_;
  Reporter& reporter_;
  std::optional<Confirmer> confirmer_;
  Outcome outcome_;
  std::string changed_;  // Written at the end, so that a closed pipe cannot stop the edit half way.
  bool has_failed_ = false;
};

}  // namespace

Result run_in_place(const Job& job, const Destination& output, Reporter& reporter) {
  return InPlaceRun(job, output, reporter).run();
}

}  // namespace tstr
