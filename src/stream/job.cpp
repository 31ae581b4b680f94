#include "stream/job.h"

#include <algorithm>

namespace tstr {

bool Job::gathers_in_parts() const {
  const auto first = steps.begin() + static_cast<ptrdiff_t>(first_gather(steps));
  return first != steps.end() && first->get<Gather>()->merges && !quiet && !edits_files() &&
         order_of({steps.begin(), first}) == Order::kAny;
}

bool Job::needs_no_record() const {
  if (!quiet || check || input.is_table() || require || summary ||
      deciding_test(steps) != nullptr || input.max_record < InputOptions().max_record)
    return false;
  return std::none_of(steps.begin(), steps.end(), [](const StepSpec& step) {
    const auto* const edit = step.get<Edit>();
    return (edit != nullptr && edit->may_refuse) || step.adds_lines() ||
           step.get<Gather>() != nullptr;
  });
}

bool Job::keeps_asides() const {
  const auto keeps_rows = [&](const StepSpec& step) {
    const auto* const edit = step.get<Edit>();
    if (edit == nullptr) return step.adds_lines();
    return !edit->only && !edit->is_value && !(input.is_table() && edit->makes_new_rows);
  };
  return edits_files() || (!bare && std::all_of(steps.begin(), steps.end(), keeps_rows));
}

bool Job::takes_pieces() const {
  if (confirm || input.is_table() || (lists && !in_place) || display.dresses_records())
    return false;
  // A cut could part the CR and LF that -eol has to see together.
  if (!texts.empty() || diff || input.records == Records::kParagraphs ||
      (eol && input.records == Records::kWhole))
    return false;
  return std::all_of(steps.begin(), steps.end(), [](const StepSpec& step) {
    const auto* const edit = step.get<Edit>();
    return edit != nullptr && edit->apply_to_piece && !edit->only && !step.is_scoped();
  });
}

void report_warning(const Job& job, const InputWarning& warning, std::string_view file,
                    Listener& listener, Outcome& outcome) {
  if (warning.is_hint) outcome.hint = warning;
  if (warning.is_hint || !job.advisor) return;
  const Advice advice = job.advisor->on_input_warning(warning);
  listener.doubt({advice.operation, file, warning.line}, advice.text);
  outcome.has_input_warning = true;
}

}  // namespace tstr
