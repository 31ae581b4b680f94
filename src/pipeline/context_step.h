// Follows a test, and outputs the records around those that pass it, as grep does. A line of --
// separates groups of records that were not next to each other.
#pragma once

#include <deque>

#include "pipeline/step.h"

namespace tstr {

/// How many records to show on each side of one that passes.
struct ContextSize {
  size_t before = 0;
  size_t after = 0;
};

/// The step itself receives the records that pass.
class ContextStep final : public Step {
 public:
  ContextStep(ContextSize size, RecordSink& next) : size_(size), next_(next) {}

  /// Receives the records that do not pass.
  RecordSink& others() { return others_; }

  void record(const Record& record) override;
  void block(const Block& block) override;
  void end_input() override;

 private:
  struct Others final : RecordSink {
    explicit Others(ContextStep& step) : step(step) {}
    void record(const Record& record) override { step.take_other(record); }
    void block(const Block& block) override { step.take_others(block); }

    ContextStep& step;
  };

  void before_passing_record();
  void take_other(const Record& record);
  void take_others(Block block);

  ContextSize size_;
  RecordSink& next_;
  Others others_{*this};
  std::deque<HeldRecord> held_;
  size_t still_to_show_ = 0;  // After the last record that passed.
  bool has_shown_any_ = false;
  bool has_gap_ = false;  // Whether a record was left out since the last one was shown.
};

}  // namespace tstr
