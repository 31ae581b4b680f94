// Runs a chain on one input after another, and writes the results. If no step remembers anything,
// each thread of the chunk loop has its own copy of the chain. Warnings and errors travel with the
// output of their chunk, so the result does not depend on the number of threads.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <set>
#include <span>

#include "io/splitter.h"
#include "parallel/chunk_loop.h"
#include "run/job.h"

namespace tstr {

/// Everything that one chunk produced.
struct ChunkResult {
  PendingOutput written;
  std::optional<InputWarning> encoding_warning;
  std::vector<InputWarning> input_warnings;
  std::unique_ptr<Aggregator> partial_total;
  std::exception_ptr failure;
};

class ChainRunner {
 public:
  /// `threads` is 0 for the default.
  ChainRunner(const Job& job, const Encoding& encoding, size_t threads, Destination destination,
              Listener& listener);
  ~ChainRunner();

  /// If the chain stopped early, this returns the number of the last line that it used. The output
  /// before an error is written before the error is thrown.
  std::optional<size_t> take(Reader& reader, std::string_view name);
  void take(std::span<const std::string> texts);

  /// After the last input.
  Outcome finish();

  /// An alternative to finish() for a chain that remembers nothing, after which it can be used
  /// again.
  Outcome take_outcome();
  void redirect(Destination destination, Listener& listener) {
    destination_ = std::move(destination);
    listener_ = &listener;
  }

  /// The line end that the last input lacked, which has to come before any further output.
  std::string_view missing_terminator() const { return missing_terminator_; }

  /// Starts threads only for a very large input, because other runners are using the processors.
  void share_processors() { bytes_before_threads_ = size_t{16} << 20; }

 private:
  struct Worker;

  void warn_of_encoding_if_matched();
  void count_input();
  void count_skipped_lines();
  void start_table(Reader& reader);
  void run_chunks();
  Worker& worker(size_t index);
  bool prepare_for_threads();
  bool spill(const Worker& worker, std::string_view bytes, bool must);
  void consume(ChunkResult& result);
  void write(std::string_view bytes);
  void run_and_flush(const std::function<void()>& action);

  const Job& job_;
  Encoding encoding_;
  size_t threads_;
  Destination destination_;
  Listener* listener_;
  std::vector<std::unique_ptr<Worker>> workers_;
  ChunkLoop<ChunkResult> loop_;
  size_t bytes_before_threads_ = kBytesBeforeThreads;
  Reader* reader_ = nullptr;
  std::string_view name_;
  std::optional<TableStart> table_;
  std::optional<csv::Dialect> first_dialect_;
  std::unique_ptr<Aggregator> partial_total_;  // Set while threads aggregate separately.
  std::atomic<bool> may_warn_of_encoding_ = false;
  std::optional<InputWarning>
      held_encoding_warning_;   // About invalid UTF-8, in a search of a tree.
  std::set<Problem> reported_;  // Each kind of warning is printed once for an input.
  Outcome counted_;             // The totals that no single worker knows.
  size_t changes_before_input_ = 0;
  bool ends_open_ = false;
  bool lacks_gap_ = false;
  std::string between_inputs_;  // The text that missing_terminator_ can point to.
  std::string_view missing_terminator_;
};

}  // namespace tstr
