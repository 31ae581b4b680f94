#include "run/chain_runner.h"

#include <utility>

#include <absl/cleanup/cleanup.h>

#include "io/records.h"

namespace tstr {

struct ChainRunner::Worker final : ChunkLoop<ChunkResult>::Worker {
  explicit Worker(ChainRunner& runner)
      : runner(runner),
        writer(runner.job_.writer_options(), runner.encoding_,
               std::bind_front(&ChainRunner::spill, &runner, std::cref(*this)),
               runner.missing_terminator_, runner.name_),
        pipeline(runner.job_.steps, runner.job_.pipeline_options(), writer),
        splitter(runner.job_.input, !runner.job_.takes_pieces(), pipeline.head(),
                 pipeline.other_text()) {
    pipeline.use_json_keys(splitter.json_keys());
  }

  bool read_chunk() override {
    bool has_more = runner.reader_->next(chunk);
    // The pieces of a long record go through one chain, so the reader stays locked until the last.
    while (has_more && chunk.continues) {
      feed();
      try {
        has_more = runner.reader_->next(chunk);
      } catch (const InputError&) {
        // End the record, or the chain would treat the next input as the rest of it.
        pipeline.head().record({{}, Ending::kNone, chunk.first_line});
        throw;
      }
    }
    return has_more;
  }

  size_t process_chunk() override {
    feed();
    if (runner.partial_total_) partial_total = pipeline.exchange_aggregator();
    return chunk.bytes.size();
  }

  void take_result(ChunkResult& result) override {
    std::swap(result.written, writer.written());
    result.encoding_warning = std::exchange(encoding_warning, std::nullopt);
    result.input_warnings = pipeline.take_warnings();
    result.partial_total = std::move(partial_total);
  }

  void feed() {
    const Splitter::Warn warn = [this](size_t line, const Message& message) {
      if (!encoding_warning) encoding_warning = {message, line};
    };
    splitter.feed(chunk, runner.may_warn_of_encoding_ ? warn : nullptr);
  }

  ChainRunner& runner;
  Writer writer;
  Pipeline pipeline;
  Splitter splitter;
  Chunk chunk;
  std::optional<InputWarning> encoding_warning;
  std::unique_ptr<Aggregator> partial_total;
};

ChainRunner::ChainRunner(const Job& job, const Encoding& encoding, size_t threads,
                         Destination destination, Listener& listener)
    : job_(job),
      encoding_(encoding),
      threads_(threads),
      destination_(std::move(destination)),
      listener_(&listener),
      loop_({.worker = std::bind_front(&ChainRunner::worker, this),
             .consume = std::bind_front(&ChainRunner::consume, this),
             .may_start_threads = [this] { return prepare_for_threads(); },
             .interrupt = [this] { reader_->source().interrupt(); }}) {
  // An encoder has state. A quiet run that needs a change stops only if one thread sees both a pass
  // and a change.
  if ((order_of(job.steps) != Order::kAny && !job.aggregates_in_parts()) || !encoding.is_utf8() ||
      (job.is_quiet() && job.status.requires_change))
    threads_ = 1;
  workers_.push_back(std::make_unique<Worker>(*this));
  if (encoding.has_bom && !job.discards_records())
    run_and_flush([&] { workers_[0]->writer.append(utf8::kByteOrderMark); });
}

ChainRunner::~ChainRunner() = default;

std::optional<size_t> ChainRunner::take(Reader& reader, std::string_view name) {
  Worker& first = *workers_[0];
  reader_ = &reader;
  name_ = name;
  reported_.clear();
  may_warn_of_encoding_ = job_.status.warns && !job_.input.raw && reader.encoding().is_utf8() &&
                          reader.compression() == nullptr;
  std::exception_ptr unreadable;
  run_and_flush([&] {
    first.pipeline.take_input([&] {
      try {
        start_table(reader);
        run_chunks();
      } catch (const InputError&) {
        unreadable = std::current_exception();
      }
    });
    RowsSeen seen;
    for (const auto& worker : workers_) seen.merge(worker->pipeline.take_rows_seen());
    first.pipeline.warn_of_total_row(seen);
  });
  if ((ends_open_ || lacks_gap_) && job_.input.records != Records::kWhole) {
    const std::string_view end = bytes_of(job_.output.eol.value_or(job_.input.terminator()));
    missing_terminator_ = between_inputs_ = cat(ends_open_ ? end : "", lacks_gap_ ? end : "");
  }
  ends_open_ = lacks_gap_ = false;
  warn_of_encoding_if_matched();
  name_ = {};
  count_input();
  count_skipped_lines();
  if (unreadable) std::rethrow_exception(unreadable);
  return first.pipeline.stopped_after();
}

void ChainRunner::start_table(Reader& reader) {
  if (const TableStart* const table = reader.start_table()) {
    table_ = *table;
    if (!first_dialect_ && !table->is_empty) first_dialect_ = table->format.written;
    table_->format.written = first_dialect_.value_or(table->format.written);
    warn_of_titles(*table, name_, *listener_);
    // The titles may really be data. If the output replaces this input, they must not be lost.
    counted_.has_input_warning |=
        job_.status.warns && table->titles > 0 && !job_.keeps_other_text();
  }
  for (const auto& worker : workers_)
    worker->pipeline.start_input(name_, table_ ? &*table_ : nullptr, worker == workers_[0]);
  // The text above the first record is written now, so that it neither waits nor ends up after the
  // output of another thread.
  if (table_) run_and_flush([] {});
}

void ChainRunner::take(std::span<const std::string> texts) {
  if (job_.input.is_table()) {
    std::string lines;
    for (const std::string& text : texts) lines += cat(text, bytes_of(job_.input.terminator()));
    TextSource source(lines);
    Reader reader(source, job_.input, false);
    take(reader, {});
    return;
  }
  Pipeline& pipeline = workers_[0]->pipeline;
  run_and_flush([&] {
    pipeline.take_input([&] {
      size_t number = 0;
      for (const std::string& text : texts) {
        if (text.size() > job_.input.max_record) throw TooLarge(job_.input.max_record);
        pipeline.head().record({text, job_.input.terminator(), ++number});
      }
    });
  });
  count_input();
}

void ChainRunner::warn_of_encoding_if_matched() {
  const std::optional<InputWarning> held = std::exchange(held_encoding_warning_, std::nullopt);
  const auto has_match = [](const auto& worker) { return worker->pipeline.has_passed_in_input(); };
  if (held && std::ranges::any_of(workers_, has_match))
    listener_->warning({{}, name_, held->line}, held->message);
}

void ChainRunner::count_input() {
  size_t changes = 0;
  for (const auto& worker : workers_) changes += worker->pipeline.outcome().changes;
  ++counted_.inputs;
  if (std::exchange(changes_before_input_, changes) < changes) ++counted_.inputs_changed;
}

void ChainRunner::count_skipped_lines() {
  SkippedLines skipped;
  for (const auto& worker : workers_) skipped.add(worker->splitter.take_skipped_lines());
  skipped.expect_valid_line();
  counted_.lines_skipped += skipped.count;
  // If the output replaces this input, those lines must not be lost.
  counted_.has_input_warning |=
      job_.status.warns && skipped.count > 0 && !job_.input.table.keeps_invalid;
}

Outcome ChainRunner::finish() {
  Worker& first = *workers_[0];
  for (const auto& worker : std::span(workers_).subspan(1))
    first.pipeline.merge_keys_seen(worker->pipeline);
  run_and_flush([&] { first.pipeline.finish(); });
  missing_terminator_ = {};
  run_and_flush([&] {
    if (job_.prints_count())
      first.writer.append(cat(counted_.records, bytes_of(job_.output.eol.value_or(Ending::kLf))));
    first.writer.finish();
  });
  return take_outcome();
}

Outcome ChainRunner::take_outcome() {
  missing_terminator_ = {};
  changes_before_input_ = 0;
  Outcome outcome = std::exchange(counted_, {});
  for (const auto& worker : workers_) outcome.add(worker->pipeline.take_outcome());
  return outcome;
}

/// Runs `action` on the first worker alone, and writes its output even if it fails.
void ChainRunner::run_and_flush(const std::function<void()>& action) {
  ChunkResult result;
  std::exception_ptr failure;
  try {
    action();
  } catch (...) {
    failure = std::current_exception();
  }
  workers_[0]->take_result(result);
  consume(result);
  if (failure) std::rethrow_exception(failure);
}

void ChainRunner::run_chunks() {
  const absl::Cleanup put_back_total = [this] {
    if (partial_total_) workers_[0]->pipeline.exchange_aggregator(std::move(partial_total_));
  };
  loop_.run(threads_, bytes_before_threads_);
}

ChainRunner::Worker& ChainRunner::worker(size_t index) {
  if (index == workers_.size())
    workers_.emplace_back(std::make_unique<Worker>(*this))
        ->pipeline.start_input(name_, table_ ? &*table_ : nullptr, false);
  return *workers_[index];
}

bool ChainRunner::prepare_for_threads() {
  if (!reader_->source().share()) return false;
  if (!job_.aggregates_in_parts()) return true;
  partial_total_ = workers_[0]->pipeline.exchange_aggregator();
  // Each chunk has to find its groups anew and have them merged, so fewer chunks are less work.
  reader_->set_chunk_size(size_t{512} << 10);
  return true;
}

bool ChainRunner::spill(const Worker& worker, std::string_view bytes, bool must) {
  if (!loop_.is_turn_of(worker)) {
    if (!must) return false;
    loop_.await_turn_of(worker);
  }
  write(bytes);
  return true;
}

/// Leaves the result empty.
void ChainRunner::consume(ChunkResult& result) {
  PendingOutput& written = result.written;
  const std::optional<InputWarning> invalid = std::exchange(result.encoding_warning, std::nullopt);
  if (invalid && may_warn_of_encoding_.exchange(false)) {
    if (job_.searches_tree()) {
      held_encoding_warning_ = invalid;
    } else {
      listener_->warning({{}, name_, invalid->line}, invalid->message);
    }
  }
  for (const InputWarning& warning : std::exchange(result.input_warnings, {})) {
    if (warning.is_hint || reported_.insert(warning.problem()).second)
      report_warning(job_.advisor.get(), warning, name_, *listener_, counted_);
  }
  if (result.partial_total) partial_total_->merge(*std::exchange(result.partial_total, nullptr));
  if (std::exchange(written.has_other_text, false) || written.records > 0 || written.ends_open)
    ends_open_ = std::exchange(written.ends_open, false);
  if (written.records > 0) lacks_gap_ = written.lacks_gap;
  counted_.lacks_other_text |= std::exchange(written.lacks_other_text, false);
  counted_.records += std::exchange(written.records, 0);
  const std::string_view bytes = written.bytes.view();
  written.bytes.clear();
  write(bytes);
}

void ChainRunner::write(std::string_view bytes) {
  if (bytes.empty()) return;
  if (!missing_terminator_.empty()) destination_(std::exchange(missing_terminator_, {}));
  destination_(bytes);
}

}  // namespace tstr
