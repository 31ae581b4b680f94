// Builds the steps of a chain and connects them, ending in a sink. Each thread has its own
// Pipeline.
#pragma once

#include <memory>
#include <vector>

#include <deque>
#include "pipeline/aggregate_step.h"
#include "pipeline/insert/adding_step.h"
#include "pipeline/steps.h"
#include "pipeline/total_row.h"

namespace tstr {

struct PipelineOptions {
  InputOptions input;
  TrackingOptions tracking;
  TableOutputOptions table;
  bool takes_pieces = false;
  bool keeps_line_ends = false;  ///< True if sorted lines keep the line ends of the input.
  bool shows_lines = false;      ///< True if line numbers are printed.
  bool may_stop_early = true;    ///< True if the run may end once no later record could be output.
  bool requires_markers = true;  ///< True if it is an error that `put` does not find its markers.
  bool warns_of_total_row = false;
  bool warns_of_unknown_keys = true;
  bool watches_last_filter = false;  ///< True to note in the Outcome whether any record passes it.
  std::optional<size_t> step_seeking_bytes;  ///< It warns of input that is not UTF-8.
};

class Pipeline {
 public:
  Pipeline(StepSpecs specs, PipelineOptions options, RecordSink& sink);

  RecordSink& head() { return *head_; }
  const Outcome& outcome() const { return tracker_.outcome(); }
  Outcome take_outcome();
  std::vector<InputWarning> take_warnings();
  /// These two are called at the end of an input, so that one pipeline can check what all of them
  /// saw.
  RowsSeen take_rows_seen() { return std::exchange(rows_seen_, {}); }
  void warn_of_total_row(const RowsSeen& seen);
  /// Where text outside any record is sent.
  RecordSink& other_text() { return table_end_ != nullptr ? *table_end_ : sink_; }

  void use_json_keys(const json::KeyIndex* keys) {
    for (Stage& stage : stages_) stage.layout.json_keys = keys;
  }

  /// Called before each input. `table` is null if it is not a table. If there are several threads,
  /// only one of them `writes` the text that comes before the records.
  void start_input(std::string_view name, const TableStart* table, bool writes);

  /// See AggregateStep::exchange(); this is for the first aggregate.
  std::unique_ptr<Aggregator> exchange_aggregator(std::unique_ptr<Aggregator> aggregator = nullptr);

  /// Calls `feed`, which pushes one input's records.
  void take_input(const auto& feed) {
    try {
      feed();
    } catch (const Stop& stop) {
      retire(stop);
    }
    end_input(false);
  }
  /// Whether a record of the latest input has passed the test that decides the exit status.
  bool has_passed_in_input() const { return has_passed_in_input_; }
  /// If the chain has stopped early, the number of the last line that it used.
  std::optional<size_t> stopped_after() const { return stopped_after_; }

  /// Called after the last input. Steps that follow an aggregate see its result as a single input.
  void finish();
  /// Call this before finish() for the pipeline of each other thread.
  void merge_keys_seen(const Pipeline& other);

 private:
  struct Stage {
    explicit Stage(const StepSpec& spec) : layout(spec.layout) {
      if (spec.bind) bound = spec.bind(layout);
    }

    Layout layout;
    std::optional<StepSpec> bound;
    AggregateStep* aggregate = nullptr;
    AddingStep* adder = nullptr;
  };

  const StepSpec& spec_of(size_t index) const {
    return stages_[index].bound ? *stages_[index].bound : specs_[index];
  }
  template <typename Kind>
  Kind& add(std::unique_ptr<Kind> step);
  Step& add_action(size_t index, const StepContext& context, RecordSink& next);
  template <typename Watch>
  void add_watcher(Watch watch);
  void watch_for_invalid_bytes(std::vector<InputWarning>& warnings);
  void pass_format(size_t from, TableFormat format, Record place, bool writes);
  std::function<bool()> early_stop(const StepSpec& spec);
  void retire(const Stop& stop);
  void end_input(bool is_last);

  StepSpecs specs_;
  PipelineOptions options_;
  RecordSink& sink_;
  OutcomeTracker tracker_;
  std::deque<Stage> stages_;
  RowsSeen rows_seen_;
  TableEnd* table_end_ = nullptr;
  ContextStep* context_step_ = nullptr;
  std::vector<std::unique_ptr<Step>> steps_;  // From the last to the first.
  size_t live_ = 0;                           // How many of them still take records.
  size_t after_aggregate_ = 0;                // How many of them follow the first aggregate.
  std::optional<size_t> stopped_after_;
  bool has_passed_in_input_ = false;
  RecordSink* head_;
};

}  // namespace tstr
