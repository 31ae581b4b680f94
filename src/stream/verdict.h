#pragma once

#include "stream/job.h"

namespace tstr {

/// Keeps one chain's Outcome, and under -q stops the run as soon as the exit status is known.
class Verdict {
 public:
  explicit Verdict(const Job& job) : job_(job) {}

  const Outcome& outcome() const { return outcome_; }
  bool awaits_change() const { return job_.require && !outcome_.changed; }

  void note_pass() { note(outcome_.passed); }
  void note_change() { note(outcome_.changed); }

 private:
  void note(bool& fact) {
    if (fact) return;
    fact = true;
    if (job_.quiet && outcome_.satisfies(job_)) throw Stop{nullptr};
  }

  const Job& job_;
  Outcome outcome_;
};

}  // namespace tstr
