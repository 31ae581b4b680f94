// The modes that print the names of files: those in which something matched, or those that would
// change.
#include "run/dry_run.h"
#include "run/run.h"

namespace tstr {

Result run_listing(const Job& job, const Destination& output, Reporter& reporter) {
  const auto list = [&](FileReport& report, FileRunner& runner, const Destination& names) {
    const std::string_view name = display_name(report.file.path);
    FileSource source(report.file.path, report.messages);
    Reader reader(source, job.input, false);
    if (is_left_out_of_walk(job.files, report.file, source, reader, report.messages)) return;
    warn_about_input(job.advisor.get(), reader, name, report.messages, report.outcome);
    const bool is_settled_by_output =
        deciding_test(job.steps) != nullptr && !job.status.requires_change && !job.status.summary;
    const Destination stop = [&](std::string_view /*bytes*/) {
      if (is_settled_by_output) reader.stop();
    };
    report.outcome.add(runner.run(reader, name, {}, stop, report.messages));
    const bool is_listed = report.outcome.had_effect(job.steps);
    if (is_listed && !job.is_quiet()) names(listed_name(name, job.output.display));
    if (!is_listed && report.file.is_found) report.messages.drop(Problem::kInvalidUtf8);
  };
  const RunTotals totals = for_each_input(job, {list}, output, reporter);
  return finish_run(job, totals.outcome, totals.has_failed, reporter);
}

Result run_check(const Job& job, const Destination& output, Reporter& reporter) {
  if (!can_edit_named_files(job, reporter)) return Result::kFailed;
  const auto check = [&](FileReport& report, FileRunner& runner, const Destination& names) {
    dry_run(job, report, runner);
    report.outcome.is_outdated = report.is_changed;
    if (report.is_changed && !job.is_quiet())
      names(listed_name(report.file.path, job.output.display));
  };
  const RunTotals totals = for_each_input(job, {check}, output, reporter);
  return finish_run(job, totals.outcome, totals.has_failed, reporter);
}

}  // namespace tstr
