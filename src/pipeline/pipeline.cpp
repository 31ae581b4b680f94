#include "pipeline/pipeline.h"

#include <algorithm>

#include "pipeline/section_router.h"

namespace tstr {
namespace {

template <typename Watch>
class WatchingStep final : public Step {
 public:
  WatchingStep(Watch watch, RecordSink& next) : watch_(watch), next_(next) {}
  void record(const Record& record) override {
    watch_(record.line, record.line, record.text);
    next_.record(record);
  }
  void block(const Block& block) override {
    watch_(block.first_line, block.first_line + block.count - 1,
           block.lines.substr(0, block.lines.size() - 1));
    next_.block(block);
  }

 private:
  Watch watch_;
  RecordSink& next_;
};

}  // namespace

template <typename Kind>
Kind& Pipeline::add(std::unique_ptr<Kind> step) {
  ++live_;
  return static_cast<Kind&>(*steps_.emplace_back(std::move(step)));
}

/// Puts a step in front that calls `watch(first_line, last_line, text)` for each record or block.
template <typename Watch>
void Pipeline::add_watcher(Watch watch) {
  head_ = &add(std::make_unique<WatchingStep<Watch>>(watch, *head_));
}

Pipeline::Pipeline(StepSpecs specs, PipelineOptions options, RecordSink& sink)
    : specs_(specs),
      options_(std::move(options)),
      sink_(sink),
      tracker_(options_.tracking, deciding_test(specs) != nullptr),
      head_(&sink) {
  const InputOptions& input = options_.input;
  for (const StepSpec& spec : specs) stages_.emplace_back(spec);
  if (input.is_table())
    head_ = table_end_ =
        &add(std::make_unique<TableEnd>(options_.table, specs.back().layout.separator, sink));
  if (const std::optional<ContextSize> size = specs.back().context)
    head_ = context_step_ = &add(std::make_unique<ContextStep>(*size, *head_));
  // If records can go through in pieces, the limit only serves to stop a runaway result.
  const size_t max_record = options_.takes_pieces
                                ? std::max(input.max_record, InputOptions().max_record)
                                : input.max_record;
  const bool watches_for_total = options_.warns_of_total_row && input.is_table() &&
                                 input.table.syntax != TableSyntax::kJson && summing_step(specs);
  const std::optional<size_t> watched_filter =
      options_.watches_last_filter ? last_filter(specs) : std::nullopt;
  const size_t aggregate_index = first_aggregate(specs);
  for (size_t index = stages_.size(); index-- > 0;) {
    const StepSpec* const spec = &spec_of(index);
    const StepContext context{spec->name, input.terminator(),   max_record,
                              tracker_,   options_.shows_lines, stages_[index].layout.warnings};
    if (index == watched_filter)
      add_watcher([this](auto... /*unused*/) { tracker_.outcome().passed_last_filter = true; });
    RecordSink& next = *head_;
    if (&specs[index] == deciding_test(specs))
      add_watcher([this](size_t line, auto... /*unused*/) {
        has_passed_in_input_ = true;
        tracker_.note_pass(line);
      });
    head_ = &add_action(index, context, *head_);
    if (index == aggregate_index && watches_for_total)
      add_watcher(std::bind_front(&RowsSeen::note_counted, &rows_seen_));
    for (const Test& condition : spec->conditions)
      head_ = &add(make_router(condition, context, {head_, &next}));
    LineRouter* line_router = nullptr;
    if (spec->lines)
      head_ = line_router = &add(
          std::make_unique<LineRouter>(*spec->lines, spec->name, Routes{head_, &next}, nullptr));
    if (spec->section)
      head_ = &add(std::make_unique<SectionRouter>(*spec->section, spec->name, Routes{head_, &next},
                                                   line_router));
    if (specs[index].counts_records)
      head_ = &add(make_counting_step(stages_[index].layout, *head_));
  }
  if (watched_filter) {
    add_watcher([this](size_t /*first_line*/, size_t /*last_line*/, std::string_view text) {
      // A whole input is a record even if it is empty.
      tracker_.outcome().had_records |= !text.empty() || options_.input.records != Records::kWhole;
    });
  }
  if (watches_for_total) add_watcher(std::bind_front(&RowsSeen::note_read, &rows_seen_));
  if (const auto step = options_.step_seeking_bytes)
    watch_for_invalid_bytes(stages_[*step].layout.warnings);
}

void Pipeline::watch_for_invalid_bytes(std::vector<InputWarning>& warnings) {
  add_watcher([&warnings](size_t /*first_line*/, size_t /*last_line*/, std::string_view text) {
    if (warnings.empty() && !utf8::is_valid(text))
      warnings.push_back(
          {{"the input is not valid UTF-8, and an escape such as \\xC4 matches a character, not a "
            "byte",
            Problem::kEscapeForInvalidByte}});
  });
}

std::vector<InputWarning> Pipeline::take_warnings() {
  std::vector<InputWarning> warnings;
  for (size_t index = 0; index < stages_.size(); ++index) {
    for (InputWarning& warning : std::exchange(stages_[index].layout.warnings, {}))
      warnings.emplace_back(std::move(warning)).step = index;
  }
  return warnings;
}

void Pipeline::warn_of_total_row(const RowsSeen& seen) {
  // If the chain stopped early, the last row that it saw may not be the last of the table.
  if (stopped_after_ || !seen.counts_total_row(stages_[0].layout)) return;
  stages_[*summing_step(specs_)].layout.warnings.push_back(
      {{"the last row looks like a total of the other rows, but it is being counted as data",
        Problem::kTotalRow},
       seen.last_line});
}

void Pipeline::merge_keys_seen(const Pipeline& other) {
  for (size_t index = 0; index < stages_.size(); ++index)
    stages_[index].layout.key_watch.merge(other.stages_[index].layout.key_watch);
}

void Pipeline::finish() {
  end_input(true);
  // If the chain stopped early, a later record may well have the key.
  if (stopped_after_ || !options_.warns_of_unknown_keys) return;
  for (Stage& stage : stages_) {
    if (std::optional<InputWarning> warning = stage.layout.key_watch.warning())
      stage.layout.warnings.push_back(std::move(*warning));
  }
}

Outcome Pipeline::take_outcome() {
  Outcome outcome = std::exchange(tracker_.outcome(), {});
  for (Stage& stage : stages_) outcome.formulas_guarded += stage.layout.formulas.take_count();
  if (table_end_ != nullptr) outcome.formulas_guarded += table_end_->formulas().take_count();
  return outcome;
}

void Pipeline::start_input(std::string_view name, const TableStart* table, bool writes) {
  has_passed_in_input_ = false;
  for (Stage& stage : stages_) {
    stage.layout.file = name;
    stage.layout.units.start_input();
  }
  if (table == nullptr) return;
  table_end_->start_input(*table);
  if (writes && !table->above.empty()) other_text().other_text(table->above, 1);
  if (!table->is_empty)
    pass_format(0, table->format, {{}, table->header_ending, table->line}, writes);
}

/// Passes the format down the chain as far as the next aggregate, which passes on its own later.
void Pipeline::pass_format(size_t from, TableFormat format, Record place, bool writes) {
  for (size_t index = from; index < stages_.size(); ++index) {
    Stage& stage = stages_[index];
    const StepSpec& spec = spec_of(index);
    const auto* const edit = spec.get<Edit>();
    const auto* const one_to_many = spec.get<OneToMany>();
    const bool cuts_up_rows = one_to_many != nullptr && !one_to_many->update_format;
    at_line(spec.name, place.line, [&] {
      stage.layout.take(format);
      if (writes) stage.layout.check_positions();
      if (stage.aggregate != nullptr) stage.aggregate->note_table();
      if (edit != nullptr && edit->update_format) edit->update_format(format);
      if (one_to_many != nullptr && !cuts_up_rows) one_to_many->update_format(format);
    });
    format.has_unguarded_cells |= format.csv && cuts_up_rows;
    if (stage.aggregate != nullptr) return;
    if ((edit != nullptr && edit->ends_lines) ||
        (one_to_many != nullptr && place.ending == Ending::kNone))
      place.ending = options_.input.terminator();
    if (stage.adder != nullptr) {
      at_line(spec.name, 0,
              [&] { table_end_->check_added(std::get<Placement>(spec.action).text, format); });
      if (place.ending == Ending::kNone) place.ending = options_.input.terminator();
      if (format.header) stage.adder->note_header({*format.header, place.ending, 0});
    }
    if (spec.as_bool || cuts_up_rows || (edit != nullptr && edit->is_value)) {
      format.become_text();
      format.has_whole_rows = false;
    }
  }
  at_line({}, place.line, [&] { table_end_->take_format(format, place, writes); });
}

std::unique_ptr<Aggregator> Pipeline::exchange_aggregator(std::unique_ptr<Aggregator> aggregator) {
  return stages_[first_aggregate(specs_)].aggregate->exchange(std::move(aggregator));
}

Step& Pipeline::add_action(size_t index, const StepContext& context, RecordSink& next) {
  const StepSpec& spec = spec_of(index);
  Stage& stage = stages_[index];
  if (const auto* const placement = std::get_if<Placement>(&spec.action)) {
    stage.adder = &add(make_adding_step(*placement, options_.requires_markers, context, next));
    return *stage.adder;
  }
  if (const auto* const edit = spec.get<Edit>())
    return add(
        make_edit_step(*edit, context, next,
                       options_.tracking.counts_all_changes ? nullptr : early_stop(specs_[index])));
  if (const auto* const one_to_many = spec.get<OneToMany>())
    return add(make_one_to_many_step(*one_to_many, context, next,
                                     table_end_ != nullptr ? table_end_->source_row() : nullptr));
  if (const auto* const aggregate = spec.get<Aggregate>()) {
    const auto announce = [this, index](const TableFormat& format, Ending ending) {
      pass_format(index + 1, format, {{}, ending, 0}, true);
    };
    after_aggregate_ = steps_.size();
    stage.aggregate =
        &add(std::make_unique<AggregateStep>(*aggregate, context, options_.keeps_line_ends,
                                             options_.input.records, stage.layout, announce, next));
    return *stage.aggregate;
  }
  Routes routes{&next, specs_[index].context ? &context_step_->others() : nullptr};
  if (spec.as_bool)
    routes = {&add(make_constant_step("1", context, next)),
              &add(make_constant_step("0", context, next))};
  if (const auto* const test = spec.get<Test>()) return add(make_router(*test, context, routes));
  return add(std::make_unique<LineRouter>(std::get<LineSelection>(spec.action), spec.name, routes,
                                          early_stop(specs_[index])));
}

/// A step may stop the run if it drops all later records, and none could change the exit status.
std::function<bool()> Pipeline::early_stop(const StepSpec& spec) {
  if (spec.as_bool || spec.context || spec.is_scoped() || !options_.may_stop_early) return nullptr;
  const bool follows_test = deciding_test(specs_) != nullptr && deciding_test(specs_) < &spec;
  const bool follows_edit = std::any_of(specs_.data(), &spec, std::mem_fn(&StepSpec::is_edit));
  return [this, follows_test, follows_edit] {
    return !(follows_edit && tracker_.awaits_change()) && (!follows_test || outcome().passed);
  };
}

void Pipeline::retire(const Stop& stop) {
  const auto done = std::find_if(steps_.begin(), steps_.end(),
                                 [&](const auto& step) { return step.get() == stop.last_done; });
  live_ = done == steps_.end() ? 0 : static_cast<size_t>(done - steps_.begin());
  if (!stopped_after_) stopped_after_ = stop.line;
}

void Pipeline::end_input(bool is_last) {
  for (size_t index = live_; index > 0; index = std::min(index - 1, live_)) {
    try {
      if (is_last == (index <= after_aggregate_)) steps_[index - 1]->end_input();
      if (is_last) steps_[index - 1]->finish();
    } catch (const Stop& stop) {
      retire(stop);
    }
  }
}

}  // namespace tstr
