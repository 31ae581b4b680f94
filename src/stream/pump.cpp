#include "stream/pump.h"

#include <utility>

#include "base/message.h"
#include "system/limits.h"
#include "system/threads.h"

namespace tstr {
namespace {

/// Unwinds a thread whose result will never be wanted.
struct Abandoned {};

}  // namespace

struct Pump::Worker {
  explicit Worker(Pump& pump)
      : writer(pump.job_, pump.encoding_,
               [this, &pump](std::string_view bytes, bool must) {
                 return pump.spill(*this, bytes, must);
               }),
        pipeline(pump.job_, writer),
        splitter(pump.job_.input, !pump.job_.takes_pieces(), pipeline.head()),
        warn([this](size_t line, std::string_view text) {
          if (!parcel.warning.empty()) return;
          parcel.warning_line = line;
          parcel.warning = text;
        }) {}

  Writer writer;
  Pipeline pipeline;
  Splitter splitter;
  Splitter::Warn warn;
  Chunk chunk;
  Parcel parcel;
  size_t ticket = 0;
};

Pump::Pump(const Job& job, const Encoding& encoding, size_t threads, Destination destination,
           Listener& listener)
    : job_(job),
      encoding_(encoding),
      threads_(threads),
      destination_(std::move(destination)),
      listener_(listener) {
  // An encoder has state, and no one thread of a quiet run might see both a pass and a change.
  if (job.order() != Order::kAny || !encoding.is_utf8() || (job.quiet && job.require)) threads_ = 1;
  workers_.push_back(std::make_unique<Worker>(*this));
  if (encoding.marked && !job.quiet) flushing([&] { workers_[0]->writer.append("\uFEFF"); });
}

Pump::~Pump() = default;

std::optional<size_t> Pump::take(Reader& reader, std::string_view name) {
  Worker& first = *workers_[0];
  name_ = name;
  may_warn_ = job_.warns && !job_.input.raw && reader.encoding().is_utf8();
  std::exception_ptr unreadable;
  flushing([&] {
    first.pipeline.take_input([&] {
      try {
        pump(reader);
      } catch (const InputError&) {
        unreadable = std::current_exception();
      }
    });
  });
  if (std::exchange(ends_open_, false) && job_.input.records != Records::kWhole) {
    const std::string_view terminator = bytes_of(job_.eol.value_or(job_.input.terminator()));
    if (!first.writer.owe(terminator)) owed_ = terminator;
  }
  if (unreadable) std::rethrow_exception(unreadable);
  return first.pipeline.stopped_after();
}

void Pump::take(std::span<const std::string> texts) {
  Pipeline& pipeline = workers_[0]->pipeline;
  flushing([&] {
    pipeline.take_input([&] {
      for (const std::string& text : texts) {
        if (text.size() > job_.input.max_record) throw TooLarge(job_.input.max_record);
        pipeline.head().record({text, job_.input.terminator(), 0});
      }
    });
  });
}

Outcome Pump::finish() {
  Worker& first = *workers_[0];
  flushing([&] { first.pipeline.finish(); });
  owed_ = {};
  flushing([&] {
    if (job_.count && !job_.quiet)
      first.writer.append(cat(records_, bytes_of(job_.eol.value_or(Ending::kLf))));
    first.writer.finish();
  });
  Outcome outcome;
  for (const auto& worker : workers_) outcome.add(worker->pipeline.outcome());
  return outcome;
}

/// Runs `action` on the first worker alone, and writes its output even if it fails.
void Pump::flushing(const std::function<void()>& action) {
  Parcel parcel;
  std::exception_ptr failure;
  try {
    action();
  } catch (...) {
    failure = std::current_exception();
  }
  std::swap(parcel.written, workers_[0]->writer.written());
  consume(parcel);
  if (failure) std::rethrow_exception(failure);
}

void Pump::pump(Reader& reader) {
  const auto pump_on = [&](size_t threads, size_t most_bytes) {
    while (workers_.size() < threads) workers_.push_back(std::make_unique<Worker>(*this));
    Sequencer sequencer(
        2 * threads, [this](Parcel& parcel) { consume(parcel); },
        [&] { reader.source().interrupt(); });
    Flow flow{reader, sequencer};
    sequencer_ = &sequencer;
    run_on_threads(threads, [&](size_t index) {
      Worker& worker = *workers_[index];
      for (size_t done = 0; done < most_bytes && pump_chunk(worker, flow);)
        done += worker.chunk.bytes.size();
    });
    sequencer_ = nullptr;
    sequencer.rethrow_failure();
    return flow.has_ended;
  };
  // A small input is over before a thread would have started.
  constexpr size_t kWorthThreads = size_t{256} << 10;
  if (pump_on(1, kWorthThreads)) return;
  constexpr size_t kMostHelpful = 8;
  const size_t threads = threads_ > 0 ? threads_ : std::min(processors(), kMostHelpful);
  pump_on(threads > 1 && reader.source().share() ? threads : 1, SIZE_MAX);
}

bool Pump::pump_chunk(Worker& worker, Flow& flow) {
  std::unique_lock lock = lock_after_spinning(flow.read_mutex);
  if (flow.has_ended || flow.sequencer.has_failed()) return false;
  worker.ticket = flow.next_ticket++;
  const auto feed = [&] {
    static const Splitter::Warn kNoWarning;
    worker.splitter.feed(worker.chunk, may_warn_ ? worker.warn : kNoWarning);
  };
  bool has_more = false;
  try {
    // The pieces of a long record go through one chain, so the reader stays locked until the last.
    flow.has_ended = true;
    has_more = flow.reader.next(worker.chunk);
    while (has_more && worker.chunk.continues) {
      feed();
      try {
        has_more = flow.reader.next(worker.chunk);
      } catch (const InputError&) {
        // The chain must not take the next input for more of this record.
        worker.pipeline.head().record({{}, Ending::kNone, worker.chunk.first_line});
        throw;
      }
    }
    flow.has_ended = !has_more;
    lock.unlock();
    if (has_more) feed();
  } catch (...) {
    worker.parcel.failure = std::current_exception();
    has_more = false;
  }
  if (lock) lock.unlock();
  std::swap(worker.parcel.written, worker.writer.written());
  flow.sequencer.deliver(worker.ticket, worker.parcel);
  if (flow.sequencer.has_failed()) worker.parcel = {};
  return has_more;
}

bool Pump::spill(const Worker& worker, std::string_view bytes, bool must) {
  if (sequencer_ != nullptr && !sequencer_->is_turn(worker.ticket)) {
    if (!must) return false;
    if (!sequencer_->await_turn(worker.ticket)) throw Abandoned{};
  }
  write(bytes);
  return true;
}

/// Leaves the parcel empty.
void Pump::consume(Parcel& parcel) {
  Written& written = parcel.written;
  if (!parcel.warning.empty() && may_warn_.exchange(false))
    listener_.warning({{}, name_, parcel.warning_line}, parcel.warning);
  parcel.warning.clear();
  if (written.records > 0 || written.ends_open)
    ends_open_ = std::exchange(written.ends_open, false);
  records_ += std::exchange(written.records, 0);
  const std::string_view bytes = written.bytes.view();
  written.bytes.clear();
  write(bytes);
}

void Pump::write(std::string_view bytes) {
  if (bytes.empty()) return;
  if (!owed_.empty()) destination_(std::exchange(owed_, {}));
  destination_(bytes);
}

}  // namespace tstr
