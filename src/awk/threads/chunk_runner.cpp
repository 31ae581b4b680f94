#include "awk/threads/chunk_runner.h"

#include <algorithm>
#include <cmath>

namespace tstr::awk {

ChunkRunner::ChunkRunner(ThreadPlan plan, Context& original, RecordInput& input, size_t threads)
    : plan_(std::move(plan)),
      original_(original),
      thread_count_(threads),
      deferred_context_(plan_.deferred, original.options, original.streams, original.listener),
      deferred_machine_(deferred_context_, input),
      loop_({.worker = [this](size_t index) -> Thread& { return threads_[index]; },
             .consume = std::bind_front(&ChunkRunner::consume, this),
             .interrupt = [this] { is_stopping_ = true; }}) {}

size_t ChunkRunner::run(RecordReader& reader) {
  if (!reader.may_have(2 * kBytesBeforeThreads) || !suits_threads()) return bytes_before_next_try_;
  Value* const registers = original_.registers;
  reader_ = &reader;
  first_nr_ = registers[kNr].number();
  first_fnr_ = committed_fnr_ = registers[kFnr].number();
  records_read_ = committed_bytes_ = 0;
  is_stopping_ = false;
  lend_variables();
  loop_.run(thread_count_, 0);
  take_back_variables();
  registers[kNr].overwrite_number(first_nr_ + (committed_fnr_ - first_fnr_));
  registers[kFnr].overwrite_number(committed_fnr_);
  reader.put_back(std::exchange(handed_back_, {}).view());

  // If the threads keep stopping early, they are tried less and less often.
  constexpr size_t kLongestWait = size_t{16} << 20;
  const bool has_paid = committed_bytes_ > 4 * kBytesBeforeThreads;
  return bytes_before_next_try_ =
             has_paid ? kBytesBeforeThreads : std::min(2 * bytes_before_next_try_, kLongestWait);
}

bool ChunkRunner::suits_threads() const {
  const Value* const registers = original_.registers;
  // Past this, adding a number of records at once could round differently.
  const auto is_exact = [&](Special counter) {
    return std::fabs(registers[counter].number()) < 0x1p52;
  };
  return original_.record_separator.kind != RecordSeparator::Kind::kPattern && is_exact(kNr) &&
         is_exact(kFnr) &&
         std::all_of(registers + kFs, registers + kOfmt + 1, std::mem_fn(&Value::holds_text));
}

void ChunkRunner::lend_variables() {
  while (threads_.size() < thread_count_) threads_.emplace_back(*this);
  for (Thread& thread : threads_) thread.worker.borrow_variables(original_);
  deferred_context_.copy_settings(original_);
  for (const size_t variable : plan_.variables.constant)
    deferred_context_.registers[variable].share(original_.registers[variable]);
  for (const size_t variable : plan_.variables.deferred)
    swap(deferred_context_.registers[variable], original_.registers[variable]);
}

void ChunkRunner::take_back_variables() {
  for (Thread& thread : threads_) thread.worker.return_variables();
  for (const size_t variable : plan_.variables.deferred)
    swap(deferred_context_.registers[variable], original_.registers[variable]);
}

/// This is called for one log at a time, in the order of the input.
void ChunkRunner::commit(Result& result) {
  if (is_stopping_ || result.logged == result.committed) return;
  if (plan_.deferred.deferred.empty()) {
    original_.streams.standard_output().write(result.log.printed.view());
  } else {
    deferred_machine_.use_log(result.log);
    while (deferred_machine_.run_section(Section::kRules) == Stop::kNext) {
    }
  }
  if (result.input.was_awaited) original_.streams.flush_for_slow_input();
  committed_bytes_ += result.logged - result.committed;
  result.committed = result.logged;
  committed_fnr_ = result.fnr;
}

void ChunkRunner::consume(Result& result) {
  if (result.failure) return;
  commit(result);
  const std::string_view rest = result.input.chunk.bytes.view().substr(result.committed);
  if (rest.empty()) return;
  is_stopping_ = true;
  handed_back_.append(rest);
}

ChunkRunner::Thread::Thread(ChunkRunner& runner)
    : runner(runner),
      context(runner.plan_.for_workers, runner.original_.options, streams,
              runner.original_.listener),
      worker(runner.plan_, context, runner.thread_count_, runner.is_stopping_) {}

bool ChunkRunner::Thread::read_chunk() {
  current.logged = current.committed = 0;
  if (runner.is_stopping_ ||
      !runner.reader_->next_chunk(runner.original_.record_separator, current.input)) {
    current.input.chunk.bytes.clear();
    return false;
  }
  const auto before = static_cast<double>(
      std::exchange(runner.records_read_, runner.records_read_ + current.input.records));
  worker.start_chunk(current.input.chunk.bytes.view(), runner.first_nr_ + before,
                     runner.first_fnr_ + before);
  return true;
}

size_t ChunkRunner::Thread::process_chunk() {
  const size_t size = current.input.chunk.bytes.size();
  while (!runner.is_stopping_ && worker.fill(current.log)) {
    current.logged = size - worker.rest().size();
    current.fnr = worker.fnr();
    if (current.logged == size) break;
    runner.loop_.await_turn_of(*this);
    runner.commit(current);
  }
  return size;
}

}  // namespace tstr::awk
