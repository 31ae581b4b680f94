// What a run did. It decides between exit statuses 0 and 1, and is used for the summary and hints.
#pragma once

#include "io/input_sample.h"
#include "pipeline/step_spec.h"

namespace tstr {

struct Outcome {
  bool passed = false;
  size_t changes = 0;  ///< Unless all are counted, it only shows whether there were any.
  size_t records = 0;
  size_t inputs = 0;
  size_t inputs_changed = 0;
  size_t formulas_guarded = 0;
  size_t lines_skipped = 0;  ///< Those that are not valid JSON.
  bool has_input_warning = false;
  bool lacks_other_text = false;  ///< Whether titles or comments were left out of the output.
  // These two are set only for a chain with a filter whose output may replace its input.
  bool had_records = false;
  bool passed_last_filter = false;
  bool is_outdated = false;          ///< Whether a file is not as the run would leave it.
  std::vector<InputSample> samples;  ///< Of the first few inputs, if the job may give a hint.

  std::optional<InputWarning> hint;  ///< From a step.

  void add(const Outcome& other);
  bool had_effect(StepSpecs steps) const;
};

}  // namespace tstr
