// Keeps one chain's Outcome, and under -q stops the run as soon as the exit status is known.
#pragma once

#include "stream/job.h"

#include <utility>

namespace tstr {

class OutcomeTracker {
 public:
  explicit OutcomeTracker(const Job& job) : job_(job) {}

  const Outcome& outcome() const { return outcome_; }
  Outcome take_outcome() { return std::exchange(outcome_, {}); }
  /// Whether a substitution that gives the same text counts.
  bool counts_idle_substitutions() const { return !job_.lists || job_.require || job_.summary; }
  bool awaits_change() const { return job_.require && outcome_.changes == 0; }

  /// Finding the changes has a cost, which only some runs need pay.
  bool watches_changes() const {
    return job_.summary ||
           ((job_.require || job_.lists || job_.has_hints()) && outcome_.changes == 0);
  }

  void note_pass(size_t line) {
    if (!std::exchange(outcome_.passed, true)) stop_if_known(line);
  }
  void note_changes(size_t count, size_t line) {
    outcome_.changes += count;
    if (job_.require) stop_if_known(line);
  }

  void note_record(std::string_view text) {
    // Under -whole, even an empty input is a record.
    outcome_.had_records |= !text.empty() || job_.input.records != Records::kWhole;
  }
  void note_last_filter_passed() { outcome_.passed_last_filter = true; }

 private:
  void stop_if_known(size_t line) const {
    if (job_.is_silent() && !job_.summary && job_.is_satisfied_by(outcome_))
      throw Stop{nullptr, line};
  }

  const Job& job_;
  Outcome outcome_;
};

}  // namespace tstr
