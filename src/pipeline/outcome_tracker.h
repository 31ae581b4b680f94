// Keeps the Outcome of one thread's chain, and stops a quiet run as soon as its status is known.
#pragma once

#include <utility>

#include "pipeline/outcome.h"
#include "pipeline/step.h"

namespace tstr {

/// Finding out what has changed takes time, so it is done only as far as a run needs.
struct TrackingOptions {
  bool awaits_change = false;  ///< True if the run fails unless something changes.
  bool notes_first_change = false;
  bool counts_all_changes = false;
  bool counts_idle_substitutions = true;  ///< Those that leave the text the same.
  bool stops_when_satisfied = false;
};

class OutcomeTracker {
 public:
  OutcomeTracker(const TrackingOptions& options, bool awaits_pass)
      : options_(options), awaits_pass_(awaits_pass) {}

  Outcome& outcome() { return outcome_; }
  const Outcome& outcome() const { return outcome_; }

  bool counts_idle_substitutions() const { return options_.counts_idle_substitutions; }
  bool awaits_change() const { return options_.awaits_change && outcome_.changes == 0; }
  bool watches_changes() const {
    return options_.counts_all_changes ||
           ((options_.awaits_change || options_.notes_first_change) && outcome_.changes == 0);
  }

  void note_pass(size_t line) {
    if (!std::exchange(outcome_.passed, true)) stop_if_satisfied(line);
  }
  void note_changes(size_t count, size_t line) {
    outcome_.changes += count;
    if (options_.awaits_change) stop_if_satisfied(line);
  }

 private:
  void stop_if_satisfied(size_t line) const {
    if (options_.stops_when_satisfied && (outcome_.passed || !awaits_pass_) && !awaits_change())
      throw Stop{nullptr, line};
  }

  TrackingOptions options_;
  bool awaits_pass_;
  Outcome outcome_;
};

}  // namespace tstr
