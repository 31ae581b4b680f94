// The mode that prints what an edit in place would change.
#include "files/unified_diff.h"
#include "run/comparison.h"
#include "run/dry_run.h"
#include "run/run.h"

namespace tstr {
namespace {

void diff_file(const Job& job, const std::string& path, const Destination& output,
               Listener& listener, Outcome& outcome) {
  const std::string_view name = display_name(path);
  FileSource source(path, listener);
  source.refuse_if_among(job.files.printed_to);
  Reader reader(source, job.input, false, job.keeps_encoding());
  if (skips_as_binary(job.input, reader, name, listener)) return;
  warn_about_input(job.advisor.get(), reader, name, listener, outcome);
  UnifiedDiff diff(path_for_patch(path), job.output.display.color, [&](std::string_view hunk) {
    outcome.is_outdated = true;
    output(hunk);
  });
  outcome.add(compare_with_result(job, reader, name, std::bind_front(&UnifiedDiff::compare, &diff),
                                  listener));
  diff.finish();
  if (job.files.walk && job.status.warns && !reader.encoding().is_utf8())
    listener.warning({{}, name}, {"this file is in ", reader.encoding().name,
                                  " but its diff is in UTF-8, so patch tools cannot apply the diff",
                                  Problem::kDiffInOtherEncoding});
}

RunTotals diff_tree(const Job& job, const Destination& output, Reporter& reporter) {
  if (!can_edit_named_files(job, reporter)) return {.has_failed = true};
  const auto diff = [&](FileReport& report, FileRunner& runner, const Destination& hunks) {
    // Pairing records is slow, and most files do not change.
    dry_run(job, report, runner);
    if (!report.is_changed) return;
    report.messages.clear();
    report.outcome = {};
    diff_file(job, report.file.path, hunks, report.messages, report.outcome);
  };
  return for_each_input(job, {diff}, output, reporter);
}

RunTotals diff_named(const Job& job, const Destination& output, Reporter& reporter) {
  const bool reads_standard_input = job.files.named == std::vector<std::string>{"-"};
  const auto files = reads_standard_input
                         ? std::vector<EditedFile>(1, {job.files.named})
                         : files_to_edit(job.files.named, job.edit_options(), reporter);
  if (!files) return {.has_failed = true};
  RunTotals totals;
  const auto diff = [&](const std::string& path) {
    diff_file(job, path, output, reporter, totals.outcome);
    return true;
  };
  diff_files(*files, diff, [&](const std::string& path, const std::exception_ptr& failure) {
    totals.has_failed = true;
    return report_failure(failure, path, reporter);
  });
  return totals;
}

}  // namespace

Result run_diff(const Job& job, const Destination& output, Reporter& reporter) {
  const RunTotals totals = (job.files.walk ? diff_tree : diff_named)(job, output, reporter);
  return finish_run(job, totals.outcome, totals.has_failed, reporter);
}

}  // namespace tstr
