// Keeps one chain's Outcome, and under -q stops the run as soon as the exit status is known.
#pragma once

#include "stream/job.h"

namespace tstr {

class OutcomeTracker {
 public:
  explicit OutcomeTracker(const Job& job) : job_(job) {}

  const Outcome& outcome() const { return outcome_; }
  bool awaits_change() const { return job_.require && !outcome_.changed; }

  void note_pass(size_t line) { note(outcome_.passed, line); }
  void note_change(size_t line) { note(outcome_.changed, line); }

 private:
  void note(bool& fact, size_t line) {
    if (fact) return;
    fact = true;
    if (job_.quiet && outcome_.satisfies(job_)) throw Stop{nullptr, line};
  }

  const Job& job_;
  Outcome outcome_;
};

}  // namespace tstr
