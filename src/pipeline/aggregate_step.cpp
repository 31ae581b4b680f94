#include "pipeline/aggregate_step.h"

namespace tstr {

AggregateStep::AggregateStep(const Aggregate& aggregate, const StepContext& context,
                             bool keeps_line_ends, Records records, const Layout& layout,
                             Announce announce, RecordSink& next)
    : aggregate_(aggregate),
      context_(context),
      keeps_line_ends_(aggregate.holds_rows && keeps_line_ends),
      gives_paragraphs_(aggregate.holds_rows && records == Records::kParagraphs),
      layout_(layout),
      announce_(std::move(announce)),
      next_(next),
      aggregator_(aggregate.start(context.max_record)) {}

void AggregateStep::note_table() {
  has_table_ = true;
  aggregator_->take_format();
  if (aggregate_.holds_rows) check_.take(layout_.format(), layout_.separator());
}

std::unique_ptr<Aggregator> AggregateStep::exchange(std::unique_ptr<Aggregator> aggregator) {
  return std::exchange(aggregator_,
                       aggregator ? std::move(aggregator) : aggregate_.start(context_.max_record));
}

/// A file that is sorted in place keeps its line ends.
void AggregateStep::note_ending(Ending ending) {
  if (!ending_ && ending != Ending::kNone && keeps_line_ends_) ending_ = ending;
}

void AggregateStep::record(const Record& record) {
  note_ending(record.ending);
  at_line(context_.name, record.line,
          [&] { aggregator_->add(layout_.input_text(record.text, cell_), record.text); });
}

void AggregateStep::block(const Block& block) {
  note_ending(block.ending);
  size_t line = block.first_line;
  try {
    for_each_line(block.lines, [&](size_t begin, size_t end) {
      const std::string_view text(block.lines.data() + begin, end - begin);
      aggregator_->add(layout_.input_text(text, cell_), text);
      ++line;
    });
  } catch (const Error& error) {
    throw RecordError(error, line, context_.name);
  }
}

void AggregateStep::finish() {
  const Ending ending = ending_.value_or(context_.terminator);
  TableFormat format = layout_.format();
  const bool makes_rows = aggregator_->update_format(format);
  if (!makes_rows) {
    format = layout_.new_rows();
    format.header.reset();
    if (format.is_json) format.become_text();
    format.has_unguarded_cells |= format.csv.has_value();
  }
  if (has_table_) announce_(format, ending);
  const Spacing spacing{bytes_of(ending), std::string(bytes_of(ending))};
  aggregator_->finish([&](std::string_view text) {
    if (!makes_rows && format.csv) {
      cell_.clear();
      csv::append_cell(text, *format.csv, cell_);
      text = cell_.view();
    }
    next_.record({text, ending, 0, gives_paragraphs_ ? &spacing : nullptr});
  });
}

}  // namespace tstr
