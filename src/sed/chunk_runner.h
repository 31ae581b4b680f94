// Runs a script on several threads, a chunk at a time. It must keep no state between lines.
#pragma once

#include <deque>

#include "parallel/chunk_loop.h"
#include "sed/interpreter.h"

namespace tstr::sed {

class ChunkRunner {
 public:
  ChunkRunner(const Script& script, SideFiles& files, size_t line_width, size_t threads)
      : script_(script), files_(files), line_width_(line_width), threads_(threads) {}

  void run(Input& input, Output& output) {
    input_ = &input;
    output_ = &output;
    is_parallel_ = false;
    ChunkLoop<Result>({.worker = std::bind_front(&ChunkRunner::worker, this),
                       .consume = std::bind_front(&ChunkRunner::write, this),
                       .may_start_threads = [&] { return (is_parallel_ = input.share()); },
                       .interrupt = [&] { input.interrupt(); }})
        .run(threads_);
  }

 private:
  struct Result {
    Buffer text;
    bool ends_open = false;
    std::exception_ptr failure;
  };

  /// While there is only one worker, it uses the buffers of the input and the output directly.
  struct Worker final : ChunkLoop<Result>::Worker {
    explicit Worker(ChunkRunner& runner)
        : runner(runner),
          interpreter(runner.script_, runner.files_, runner.line_width_),
          held(runner.script_.dialect, false, nullptr) {}

    bool read_chunk() override {
      if (!runner.input_->has_more()) return false;
      lines = runner.input_->buffered();
      runner.is_parallel_ ? runner.input_->hand_over(buffer) : runner.input_->skip(lines.size());
      return true;
    }

    size_t process_chunk() override {
      Input chunk(lines, runner.script_.dialect);
      interpreter.run(chunk, runner.is_parallel_ ? held : *runner.output_);
      return lines.size();
    }

    void take_result(Result& result) override { result.ends_open = held.hand_over(result.text); }

    ChunkRunner& runner;
    Interpreter interpreter;
    Output held;
    Buffer buffer;
    std::string_view lines;
  };

  Worker& worker(size_t index) {
    return index < workers_.size() ? workers_[index] : workers_.emplace_back(*this);
  }

  void write(Result& result) {
    if (!result.text.empty() || result.ends_open)
      output_->text(result.text.view(), result.ends_open);
    result.text.clear();
    output_->flush();
  }

  const Script& script_;
  SideFiles& files_;
  size_t line_width_;
  size_t threads_;
  std::deque<Worker> workers_;
  Input* input_ = nullptr;
  Output* output_ = nullptr;
  bool is_parallel_ = false;
};

}  // namespace tstr::sed
