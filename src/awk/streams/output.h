// Buffers what print and printf write to one destination.
#pragma once

#include "io/source.h"
#include "util/buffer.h"

namespace tstr::awk {

class Output {
 public:
  static constexpr size_t kUsualSize = size_t{64} << 10;

  /// It is flushed after a statement that leaves at least `most_held` bytes in it.
  Output(Destination write, size_t most_held) : write_(std::move(write)), most_held_(most_held) {}

  Buffer& buffer() { return buffer_; }

  void end_statement() {
    if (buffer_.size() < most_held_) return;
    has_overflowed_ = true;
    flush();
  }

  /// Adds the output of whole statements.
  void write(std::string_view text) {
    if (text.size() < most_held_) {
      buffer_.append(text);
      return end_statement();
    }
    has_overflowed_ = true;
    flush();
    write_(text);
  }

  /// After an overflow, what the buffer holds depends on how many threads filled it. Call this
  /// before writing anywhere else, so that the order of the two does not.
  void flush_if_overflowed() {
    if (has_overflowed_) flush();
  }

  void flush() {
    // The buffer is emptied first, so that text which failed is not written again.
    const std::string_view text = buffer_.view();
    buffer_.clear();
    if (!text.empty()) write_(text);
  }

 private:
  Buffer buffer_;
  Destination write_;
  size_t most_held_;
  bool has_overflowed_ = false;
};

}  // namespace tstr::awk
