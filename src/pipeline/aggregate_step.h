// The step that runs an aggregate.
#pragma once

#include "io/input_options.h"
#include "pipeline/steps.h"
#include "pipeline/table_end.h"

namespace tstr {

class AggregateStep final : public Step {
 public:
  /// Takes the shape of its records, and the end of their header, just before the first.
  using Announce = std::function<void(const TableFormat& format, Ending ending)>;

  AggregateStep(const Aggregate& aggregate, const StepContext& context, bool keeps_line_ends,
                Records records, const Layout& layout, Announce announce, RecordSink& next);

  /// For each input that is a table, once the layout has taken its shape.
  void note_table();

  /// Gives up what it has aggregated, and goes on with `aggregator`, or else a new one.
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
