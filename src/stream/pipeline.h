// One thread's instance of a job's chain, which ends in `sink`.
#pragma once

#include <memory>
#include <vector>

#include "stream/steps.h"

namespace tstr {

class Pipeline {
 public:
  Pipeline(const Job& job, RecordSink& sink);

  RecordSink& head() { return *head_; }
  const Outcome& outcome() const { return tracker_.outcome(); }
  Outcome take_outcome() { return tracker_.take_outcome(); }

  /// Calls `feed`, which pushes one input's records.
  void take_input(const auto& feed) {
    try {
      feed();
    } catch (const Stop& stop) {
      retire(stop);
    }
    end_input(false);
  }
  /// If no more input is wanted, the last line that was.
  std::optional<size_t> stopped_after() const { return stopped_after_; }

  /// After the last input. The gathers' records are an input of their own to later steps.
  void finish() { end_input(true); }

 private:
  Step& add(std::unique_ptr<Step> step);
  Step& add_action(const StepSpec& spec, const StepContext& context, RecordSink& next);
  std::function<bool()> early_stop(const StepSpec& spec);
  void retire(const Stop& stop);
  void end_input(bool is_last);

  const Job& job_;
  OutcomeTracker tracker_;
  std::vector<std::unique_ptr<Step>> steps_;  // From the last to the first.
  size_t live_ = 0;                           // How many of them still take records.
  std::optional<size_t> stopped_after_;
  RecordSink* head_;
};

}  // namespace tstr
