#include "run/reporting.h"

#include "io/skipped_lines.h"

namespace tstr {
namespace {

void warn_about_input(const Advisor& advisor, InputSample sample, std::string_view name,
                      Listener& listener, Outcome& outcome) {
  const std::optional<Advice> warning = advisor.check_sample(sample);
  if (warning) listener.warn_once({warning->operation, name}, warning->text);
  if (advisor.has_hints()) outcome.add({.samples = {std::move(sample)}});
  outcome.has_input_warning |= warning.has_value();
}

std::string counted(size_t count, std::string_view noun) {
  return cat(count, ' ', noun, count == 1 ? "" : "s");
}

void give_hint(const Job& job, const Outcome& outcome, Listener& listener) {
  for (const InputSample& sample : outcome.samples) {
    if (const std::optional<Advice> hint = job.advisor->hint(sample))
      return listener.note({hint->operation}, "hint: " + hint->text);
  }
  if (outcome.hint && job.gives_hints(listener))
    listener.note({job.steps[outcome.hint->step].name}, {"hint: ", outcome.hint->message});
}

}  // namespace

bool warn_of_unsupported_compression(const Reader& reader, std::string_view name,
                                     Listener& listener) {
  const Compression* const format = reader.compression();
  if (format == nullptr || format->is_supported()) return false;
  listener.warning({{}, name}, {"the ", format->name,
                                " format is not supported, so this file was not decompressed",
                                with_facts(Problem::kUnsupportedCompression, format->command)});
  return true;
}

void warn_about_input(const Advisor* advisor, Reader& reader, std::string_view name,
                      Listener& listener, Outcome& outcome) {
  if (warn_of_unsupported_compression(reader, name, listener) || advisor == nullptr) return;
  if (reader.compression() != nullptr) {
    const Advice warning = advisor->on_compressed(reader.compression()->name);
    listener.warn_once({warning.operation, name}, warning.text);
    outcome.has_input_warning = true;
  } else if (advisor->checks_samples() || advisor->has_hints()) {
    warn_about_input(*advisor, reader.sample(), name, listener, outcome);
  }
  outcome.has_input_warning |= advisor->has_warning();
}

void warn_about_texts(const Job& job, Listener& listener, Outcome& outcome) {
  InputSample sample{.is_all = true};
  for (const std::string& text : job.texts)
    sample.text += cat(sample.text.empty() ? "" : "\n", text);
  if (job.advisor && sample.text.size() <= InputSample::kLargest)
    warn_about_input(*job.advisor, std::move(sample), {}, listener, outcome);
}

void warn_if_nothing_passed(const Job& job, std::string_view name, Listener& listener,
                            Outcome& outcome) {
  if (!outcome.had_records || outcome.passed_last_filter) return;
  const std::string_view unit = job.input.is_table() ? "row" : "line";
  const InputWarning warning{
      .message = {"no ", unit, " in this file passes the filter, so the edit removes every ", unit,
                  Problem::kNothingPassed},
      .step = *last_filter(job.steps)};
  report_warning(job.advisor.get(), warning, name, listener, outcome);
}

bool report_failure(const std::exception_ptr& failure, const std::string& path,
                    Reporter& reporter) {
  try {
    std::rethrow_exception(failure);
  } catch (const MissingFile&) {
    reporter.missing_file(path);
  } catch (const DirectoryAsFile&) {
    reporter.error({{}, display_name(path)}, {"is a directory", Problem::kDirectoryAsInput});
  } catch (const RecordError& error) {
    reporter.error({error.operation(), display_name(path), error.line()}, error);
    return dynamic_cast<const InputError*>(&error) != nullptr;
  }
  return true;
}

Result finish_run(const Job& job, const Outcome& outcome, bool has_failed, Listener& listener) {
  if (outcome.formulas_guarded > 0) {
    listener.warning(
        {}, {"added a leading ' to ", counted(outcome.formulas_guarded, "new cell"),
             " that a spreadsheet would otherwise run as a formula", Problem::kFormulasGuarded});
  }
  warn_of_skipped_lines(outcome.lines_skipped, {}, listener);
  if (job.status.summary) {
    listener.note({}, cat(counted(outcome.changes, "substitution"), " in ", outcome.inputs_changed,
                          " of ", counted(outcome.inputs, "file")));
  }
  if (has_failed) return Result::kFailed;
  if (!outcome.had_effect(job.steps)) give_hint(job, outcome, listener);
  return job.status.is_always_ok || job.is_satisfied_by(outcome) ? Result::kSatisfied
                                                                 : Result::kUnsatisfied;
}

}  // namespace tstr
