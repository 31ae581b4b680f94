// Buffers a sed script's output. An unterminated line is terminated only if more output follows.
#pragma once

#include <functional>
#include <utility>

#include "sed/script.h"
#include "text/byte_locale.h"

namespace tstr::sed {

class Output {
 public:
  using Write = std::function<void(std::string_view bytes)>;

  /// Without `write`, it keeps all the output, still widened, until hand_over().
  Output(const Dialect& dialect, bool is_unbuffered, Write write)
      : dialect_(dialect),
        most_held_(!write          ? SIZE_MAX
                   : is_unbuffered ? 1
                                   : size_t{64} << 10),
        write_(std::move(write)) {}

  void line(std::string_view text, bool is_ended = true) {
    end_line();
    held_.append(text);
    if (is_ended) held_.append(dialect_.terminator);
    is_open_ = !is_ended;
    if (held_.size() >= most_held_) flush();
  }

  /// Writes text that has its own line ends. `ends_open` means that its last line is unterminated.
  void text(std::string_view text, bool ends_open = false) {
    end_line();
    is_open_ = ends_open;
    if (held_.size() + text.size() < most_held_) return held_.append(text);
    flush();
    send(text);
  }

  /// Writes bytes from another Output, which keeps track of its own line ends.
  void bytes(std::string_view bytes) {
    held_.append(dialect_.is_utf8 ? bytes : widened(bytes, narrow_));
    if (held_.size() >= most_held_) flush();
  }

  void end_line() {
    if (std::exchange(is_open_, false)) held_.append(dialect_.terminator);
  }

  void flush() {
    const std::string_view text = held_.view();
    held_.clear();
    if (!text.empty()) send(text);
  }

  /// Swaps its text with an empty buffer. Returns whether the last line is unterminated.
  bool hand_over(Buffer& text) {
    held_.swap(text);
    return std::exchange(is_open_, false);
  }

 private:
  void send(std::string_view text) { write_(dialect_.is_utf8 ? text : narrowed(text, narrow_)); }

  const Dialect& dialect_;
  size_t most_held_;
  Write write_;
  Buffer held_;
  Buffer narrow_;
  bool is_open_ = false;
};

}  // namespace tstr::sed
