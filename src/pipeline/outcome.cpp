#include "pipeline/outcome.h"

#include <algorithm>

namespace tstr {

void Outcome::add(const Outcome& other) {
  passed |= other.passed;
  is_outdated |= other.is_outdated;
  has_input_warning |= other.has_input_warning;
  lacks_other_text |= other.lacks_other_text;
  had_records |= other.had_records;
  passed_last_filter |= other.passed_last_filter;
  changes += other.changes;
  records += other.records;
  inputs += other.inputs;
  formulas_guarded += other.formulas_guarded;
  lines_skipped += other.lines_skipped;
  inputs_changed += other.inputs_changed;
  if (!hint) hint = other.hint;
  constexpr size_t kMostSamples = 16;
  for (const InputSample& sample : other.samples) {
    if (samples.size() < kMostSamples) samples.push_back(sample);
  }
}

bool Outcome::had_effect(StepSpecs steps) const {
  if (deciding_test(steps) != nullptr) return passed;
  const auto is_edit = std::mem_fn(&StepSpec::is_edit);
  return std::all_of(steps.begin(), steps.end(), is_edit) ? changes > 0 : records > 0;
}

}  // namespace tstr
