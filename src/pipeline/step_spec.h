// The description of each step of a chain, from which every thread builds its own Pipeline.
#pragma once

#include <span>

#include "ops/operation.h"
#include "pipeline/context_step.h"
#include "pipeline/insert/placement.h"

namespace tstr {

struct StepSpec {
  std::string_view name;
  std::variant<Operation, LineSelection, Placement> action;
  bool as_bool = false;
  std::optional<ContextSize> context;  ///< Only for a test that is the last step.
  // The step sees only the records that these let through. The others pass by unchanged.
  std::optional<std::string> section;
  std::optional<LineSelection> lines;
  std::vector<Test> conditions;
  bool counts_records = false;  ///< Whether its layout must know the number of each.

  /// If this is set, each thread calls it to make the step for its own Layout.
  std::function<StepSpec(Layout& layout)> bind;
  LayoutOptions layout;

  /// The operation, if it is of this kind.
  template <typename Kind>
  const Kind* get() const {
    return std::get_if<Kind>(std::get_if<Operation>(&action));
  }
  bool is_scoped() const { return section || lines || !conditions.empty(); }
  bool adds_lines() const { return std::holds_alternative<Placement>(action); }
  bool is_edit() const { return get<Edit>() != nullptr || adds_lines(); }
  /// Whether it can leave records out.
  bool is_filter() const;
};

using StepSpecs = std::span<const StepSpec>;

Order order_of(StepSpecs steps);
/// The step that decides the exit status by whether any record passes it, or null.
const StepSpec* deciding_test(StepSpecs steps);
/// The index of the first aggregate, or the number of steps if there is none.
size_t first_aggregate(StepSpecs steps);
std::optional<size_t> last_filter(StepSpecs steps);
/// The step that adds up the rows which reach the first aggregate, if there is one.
std::optional<size_t> summing_step(StepSpecs steps);
/// Whether some step outputs a record only after it has seen later ones.
bool holds_records_back(StepSpecs steps);

}  // namespace tstr
