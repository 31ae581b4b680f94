// Runs a chain on one input after another, and writes the results. If no step remembers anything,
// each thread of the chunk loop has its own copy of the chain. Warnings and errors travel with the
// output of their chunk, so the result does not depend on the number of threads.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <set>
#include <span>

#include "io/splitter.h"
#include "parallel/chunk_loop.h"
#include "run/job.h"

namespace tstr {

/// All that came of one chunk.
struct ChunkResult {
  PendingOutput written;
  std::optional<InputWarning> encoding_warning;
  std::vector<InputWarning> input_warnings;
  std::unique_ptr<Aggregator> partial_total;
  std::exception_ptr failure;
};

class ChainRunner {
 public:
  /// `threads` is 0 for as many as help.
  ChainRunner(const Job& job, const Encoding& encoding, size_t threads, Destination destination,
              Listener& listener);
  ChainRunner(const ChainRunner&) = delete;
  ChainRunner& operator=(const ChainRunner&) = delete;
  ~ChainRunner();

  /// If no more input is wanted, it returns the last line that was. What came before a failure is
  /// written first.
  std::optional<size_t> take(Reader& reader, std::string_view name);
  void take(std::span<const std::string> texts);

  /// After the last input.
  Outcome finish();

  /// For a chain that remembers nothing, in place of finish(): what the inputs since the last call
  /// came to. It can then take others, as if it were new.
  Outcome take_outcome();

  /// What must come before any further output, as the last line had no end.
  std::string_view missing_terminator() const { return missing_terminator_; }

  /// For one of several runners at work: it starts threads only for a very large input.
  void share_processors() { bytes_before_threads_ = size_t{16} << 20; }

 private:
  struct Worker;

  void count_input();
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
  Listener& listener_;
  std::vector<std::unique_ptr<Worker>> workers_;
  ChunkLoop<ChunkResult> loop_;
  size_t bytes_before_threads_ = ChunkLoop<ChunkResult>::kBytesBeforeThreads;
  Reader* reader_ = nullptr;
  std::string_view name_;
  std::optional<TableStart> table_;
  std::optional<char> first_separator_;
  std::unique_ptr<Aggregator> partial_total_;  // While threads aggregate in parts.
  std::atomic<bool> may_warn_ = false;
  std::set<Problem> reported_;  // Each thread finds its own, but an input gets just one.
  Outcome counted_;             // What no one worker knows.
  size_t changes_before_input_ = 0;
  bool ends_open_ = false;
  bool lacks_gap_ = false;
  std::string between_inputs_;
  std::string_view missing_terminator_;  // Of an earlier input's last line; due before more output.
};

}  // namespace tstr
