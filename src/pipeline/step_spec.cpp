#include "pipeline/step_spec.h"

#include <algorithm>

namespace tstr {

bool StepSpec::is_filter() const {
  if (const auto* const edit = get<Edit>()) return edit->only;
  if (const auto* const aggregate = get<Aggregate>()) return aggregate->is_filter;
  return !as_bool && !adds_lines();
}

std::optional<size_t> last_filter(StepSpecs steps) {
  for (size_t index = steps.size(); index-- > 0;) {
    if (steps[index].is_filter()) return index;
  }
  return std::nullopt;
}

std::optional<size_t> summing_step(StepSpecs steps) {
  bool follows_aggregate = false;
  for (size_t index = 0; index < steps.size(); ++index) {
    const auto* const aggregate = steps[index].get<Aggregate>();
    if (aggregate != nullptr && aggregate->adds_up) return index;
    if (aggregate != nullptr ? !aggregate->holds_rows
                             : follows_aggregate && steps[index].is_filter())
      break;
    follows_aggregate |= aggregate != nullptr;
  }
  return std::nullopt;
}

const StepSpec* deciding_test(StepSpecs steps) {
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    const auto* const test = step->get<Test>();
    const auto* const edit = step->get<Edit>();
    const auto* const one_to_many = step->get<OneToMany>();
    if ((test != nullptr && test->order == Order::kAny) || (edit != nullptr && edit->only) ||
        (one_to_many != nullptr && one_to_many->sets_status)) {
      return step->as_bool ? nullptr : &*step;
    }
  }
  return nullptr;
}

Order order_of(StepSpecs steps) {
  Order order = Order::kAny;
  for (const StepSpec& step : steps) {
    if (const auto* const edit = step.get<Edit>()) order = std::max(order, edit->order);
    if (const auto* const test = step.get<Test>()) order = std::max(order, test->order);
    if (step.section || step.lines || step.context || step.counts_records || step.adds_lines() ||
        step.get<Aggregate>() != nullptr || std::holds_alternative<LineSelection>(step.action)) {
      order = std::max(order, Order::kInput);
    }
  }
  return order;
}

size_t first_aggregate(StepSpecs steps) {
  const auto first = std::find_if(steps.begin(), steps.end(), [](const StepSpec& step) {
    return step.get<Aggregate>() != nullptr;
  });
  return static_cast<size_t>(first - steps.begin());
}

bool holds_records_back(StepSpecs steps) {
  return std::any_of(steps.begin(), steps.end(), [](const StepSpec& step) {
    const auto* const selection = std::get_if<LineSelection>(&step.action);
    return step.get<Aggregate>() != nullptr || step.adds_lines() ||
           (selection != nullptr && selection->lookahead() > 0) ||
           (step.lines && step.lines->lookahead() > 0);
  });
}

}  // namespace tstr
