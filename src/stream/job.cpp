#include "stream/job.h"

#include <algorithm>

namespace tstr {

bool StepSpec::is_filter() const {
  if (const auto* const edit = get<Edit>()) return edit->only;
  return !as_bool && !adds_lines() && get<Gather>() == nullptr;
}

std::optional<size_t> Job::last_filter() const {
  for (size_t index = steps.size(); index-- > 0;) {
    if (steps[index].is_filter()) return index;
  }
  return std::nullopt;
}

std::optional<size_t> Job::summing_step() const {
  bool follows_aggregate = false;
  for (size_t index = 0; index < steps.size(); ++index) {
    const auto* const gather = steps[index].get<Gather>();
    if (gather != nullptr && gather->adds_up) return index;
    if (gather != nullptr ? !gather->holds_rows : follows_aggregate && steps[index].is_filter())
      break;
    follows_aggregate |= gather != nullptr;
  }
  return std::nullopt;
}

const StepSpec* Job::deciding_test() const {
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    const auto* const test = step->get<Test>();
    const auto* const edit = step->get<Edit>();
    const auto* const expand = step->get<Expand>();
    if ((test != nullptr && test->order == Order::kAny) || (edit != nullptr && edit->only) ||
        (expand != nullptr && expand->sets_status)) {
      return step->as_bool ? nullptr : &*step;
    }
  }
  return nullptr;
}

namespace {

Order order_of(std::span<const StepSpec> steps) {
  Order order = Order::kAny;
  for (const StepSpec& step : steps) {
    if (const auto* const edit = step.get<Edit>()) order = std::max(order, edit->order);
    if (const auto* const test = step.get<Test>()) order = std::max(order, test->order);
    if (step.lines || step.counts_records || step.adds_lines() || step.get<Gather>() != nullptr ||
        std::holds_alternative<LineSelection>(step.action)) {
      order = std::max(order, Order::kInput);
    }
  }
  return order;
}

}  // namespace

Order Job::order() const { return order_of(steps); }

size_t Job::first_gather() const {
  const auto first = std::find_if(steps.begin(), steps.end(), [](const StepSpec& step) {
    return step.get<Gather>() != nullptr;
  });
  return static_cast<size_t>(first - steps.begin());
}

bool Job::gathers_in_parts() const {
  const auto first = steps.begin() + static_cast<ptrdiff_t>(first_gather());
  return first != steps.end() && first->get<Gather>()->merges && !quiet && !edits_files() &&
         order_of({steps.begin(), first}) == Order::kAny;
}

bool Job::holds_records_back() const {
  return std::any_of(steps.begin(), steps.end(), [](const StepSpec& step) {
    const auto* const selection = std::get_if<LineSelection>(&step.action);
    return step.get<Gather>() != nullptr || step.adds_lines() ||
           (selection != nullptr && selection->lookahead() > 0) ||
           (step.lines && step.lines->lookahead() > 0);
  });
}

bool Job::needs_no_record() const {
  if (!quiet || check || input.is_table() || require || summary || deciding_test() != nullptr ||
      input.max_record < InputOptions().max_record)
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

void Outcome::add(const Outcome& other) {
  passed |= other.passed;
  is_outdated |= other.is_outdated;
  has_input_warning |= other.has_input_warning;
  had_records |= other.had_records;
  passed_last_filter |= other.passed_last_filter;
  changes += other.changes;
  records += other.records;
  inputs += other.inputs;
  formulas_defused += other.formulas_defused;
  inputs_changed += other.inputs_changed;
  if (!hint) hint = other.hint;
  constexpr size_t kMostOpenings = 16;
  for (const Opening& opening : other.openings) {
    if (openings.size() < kMostOpenings) openings.push_back(opening);
  }
}

bool Outcome::had_effect(const Job& job) const {
  if (job.deciding_test() != nullptr) return passed;
  const auto is_edit = std::mem_fn(&StepSpec::is_edit);
  return std::all_of(job.steps.begin(), job.steps.end(), is_edit) ? changes > 0 : records > 0;
}

}  // namespace tstr
