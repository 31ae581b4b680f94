// The step that runs an aggregate, such as `sum` or `sort`, and outputs its result at the end.
#pragma once

#include "io/input_options.h"
#include "pipeline/steps.h"
#include "pipeline/table_end.h"

namespace tstr {

class AggregateStep final : public Step {
 public:
  /// Receives the format of the result, and the line end of its header, before its first record.
  using Announce = std::function<void(const TableFormat& format, Ending ending)>;

  AggregateStep(const Aggregate& aggregate, const StepContext& context, bool keeps_line_ends,
                Records records, const Layout& layout, Announce announce, RecordSink& next);

  /// Called for each input that is a table, after the layout has been given its format.
  void note_table();

  /// Returns what it has aggregated so far, and continues with `aggregator`, or a new one if null.
  std::unique_ptr<Aggregator> exchange(std::unique_ptr<Aggregator> aggregator);

  void record(const Record& record) override;
  void block(const Block& block) override;
  void finish() override;

 private:
  void note_ending(Ending ending);

  const Aggregate& aggregate_;
  StepContext context_;
  bool keeps_line_ends_;
  bool gives_paragraphs_;
  const Layout& layout_;
  Announce announce_;
  RecordSink& next_;
  std::unique_ptr<Aggregator> aggregator_;
  Buffer cell_;
  ColumnCheck check_;
  bool has_table_ = false;
  std::optional<Ending> ending_;
};

}  // namespace tstr
