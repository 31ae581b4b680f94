#include "run/dry_run.h"

#include "run/run.h"

namespace tstr {

void dry_run(const Job& job, FileReport& report, FileRunner& runner) {
  const std::string& path = report.file.path;
  FileSource source(path, report.messages);
  Reader reader(source, job.input, job.takes_pieces(), job.keeps_encoding());
  if (is_left_out_of_walk(job.files, report.file, source, reader, report.messages) ||
      skips_as_binary(job.input, reader, path, report.messages))
    return;
  warn_about_input(job.advisor.get(), reader, path, report.messages, report.outcome);
  report.is_changed = order_of(job.steps) == Order::kRun && job.mode != Mode::kCheck;
  if (report.is_changed) return;

  ContentComparer comparer;
  const Destination compare = [&](std::string_view bytes) {
    if (report.is_changed) return;
    try {
      comparer.consume_matching(source.file(), bytes);
    } catch (const SystemError& error) {
      throw InputError(error, 0);
    }
    report.is_changed = !bytes.empty();
    // Before an edit in place, the rest of the file could still bring a warning or an error.
    if (report.is_changed && job.mode == Mode::kDiff) reader.stop();
  };
  report.outcome.add(runner.run(reader, path, job.output.encoding_for(reader.encoding(), true),
                                compare, report.messages));
  report.is_changed |= comparer.matched_size() != static_cast<size_t>(source.status().st_size);
  if (report.file.is_found && !report.is_changed) report.messages.drop(Problem::kInvalidUtf8);
  if (report.is_changed && job.is_in_place())
    warn_if_nothing_passed(job, path, report.messages, report.outcome);
}

}  // namespace tstr
