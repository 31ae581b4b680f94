#include "run/job.h"

#include <algorithm>

namespace tstr {
namespace {

/// Whether the step outputs every record, and does not build it anew.
bool edits_rows(const StepSpec& step, const InputOptions& input) {
  const auto* const edit = step.get<Edit>();
  return edit != nullptr && !edit->only && !edit->is_value &&
         !(input.is_table() && edit->makes_new_rows);
}

}  // namespace

Encoding OutputOptions::encoding_for(const Encoding& input, bool keeps_encoding) const {
  if (encoding) return *encoding == "same" ? input : Encoding::named(*encoding);
  return keeps_encoding ? input : Encoding();
}

bool Job::is_satisfied_by(const Outcome& outcome) const {
  if (status.requires_up_to_date) return !outcome.is_outdated;
  return (outcome.passed || deciding_test(steps) == nullptr) &&
         (outcome.changes > 0 || !status.requires_change);
}

bool Job::searches_tree() const {
  return files.walk && !edits_files() && deciding_test(steps) != nullptr;
}

bool Job::keeps_encoding() const {
  if (output.encoding.value_or("same") == "same") return true;
  return input.encoding && Encoding{*output.encoding}.is_alias_of({*input.encoding});
}

bool Job::aggregates_in_parts() const {
  const auto first = steps.begin() + static_cast<ptrdiff_t>(first_aggregate(steps));
  return first != steps.end() && first->get<Aggregate>()->merges && !is_quiet() && !edits_files() &&
         order_of({steps.begin(), first}) == Order::kAny;
}

bool Job::needs_no_record() const {
  if (!discards_records() || input.is_table() || status.requires_change || status.summary ||
      deciding_test(steps) != nullptr || input.max_record < InputOptions().max_record)
    return false;
  return std::none_of(steps.begin(), steps.end(), [](const StepSpec& step) {
    const auto* const edit = step.get<Edit>();
    return (edit != nullptr && edit->may_refuse) || step.adds_lines() ||
           step.get<Aggregate>() != nullptr;
  });
}

bool Job::keeps_other_text() const {
  const auto keeps_rows = [&](const StepSpec& step) {
    return step.adds_lines() || edits_rows(step, input);
  };
  return edits_files() || (!output.bare && std::all_of(steps.begin(), steps.end(), keeps_rows));
}

bool Job::only_edits_values() const {
  return !output.bare && std::all_of(steps.begin(), steps.end(),
                                     [&](const StepSpec& step) { return edits_rows(step, input); });
}

bool Job::takes_pieces() const {
  if (mode == Mode::kConfirm || input.is_table() || (output.lists_files && !is_in_place()) ||
      output.display.decorates_records())
    return false;
  // Cutting a record could separate a CR and an LF that have to be converted together.
  if (!texts.empty() || mode == Mode::kDiff || input.records == Records::kParagraphs ||
      (output.eol && input.records == Records::kWhole))
    return false;
  return std::all_of(steps.begin(), steps.end(), [](const StepSpec& step) {
    const auto* const edit = step.get<Edit>();
    return edit != nullptr && edit->apply_to_piece && !edit->only && !step.is_scoped();
  });
}

PipelineOptions Job::pipeline_options() const {
  return {
      .input = input,
      .tracking = {.awaits_change = status.requires_change,
                   .notes_first_change = output.lists_files || (advisor && advisor->has_hints()),
                   .counts_all_changes = status.summary,
                   .counts_idle_substitutions =
                       !output.lists_files || status.requires_change || status.summary,
                   .stops_when_satisfied = discards_records() && !status.summary},
      .table = {.input = input.table,
                .bare = output.bare,
                .allows_formulas = output.allows_formulas,
                .is_printed = !discards_records() && !prints_count() && mode != Mode::kList,
                .adds_lines = std::ranges::any_of(steps, &StepSpec::adds_lines),
                .must_stay_valid = replaces_inputs(),
                .holds_other_text = holds_records_back(steps) && keeps_other_text()},
      .takes_pieces = takes_pieces(),
      .keeps_line_ends = edits_files(),
      .shows_lines = output.display.numbers,
      .may_stop_early = !edits_files() && !files.walk && files.named.size() <= 1,
      .requires_markers = !status.requires_change && !files.walk,
      .warns_of_total_row = advisor != nullptr,
      // These modes run the chain on each file separately, and most files may well lack the key.
      .warns_of_unknown_keys = !files.walk || mode == Mode::kStream,
      .watches_last_filter = advisor && (is_in_place() || destination.path),
      .step_seeking_bytes = advisor ? advisor->step_seeking_bytes() : std::nullopt};
}

WriterOptions Job::writer_options() const {
  return {.line_ends = {.eol = output.eol, .is_raw = input.raw},
          .discards = discards_records() || prints_count(),
          .has_paragraphs = input.records == Records::kParagraphs,
          .keeps_other_text = keeps_other_text(),
          .display = output.display.decorates_records() ? &output.display : nullptr};
}

EditOptions Job::edit_options() const {
  EditOptions options{.replace_method = destination.replace_method,
                      .is_parallel = order_of(steps) != Order::kRun && mode != Mode::kConfirm,
                      .threads = threads};
  if (const auto& suffix = destination.backup_suffix)
    options.backup_name = [suffix](const std::string& path) { return path + *suffix; };
  return options;
}

}  // namespace tstr
