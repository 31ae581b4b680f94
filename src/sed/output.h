// Buffers a sed script's output. An unterminated line gets a terminator only if more output
// follows.
#pragma once

#include <functional>

#include <utility>
#include "sed/bytes.h"
#include "sed/script.h"

namespace tstr::sed {

class Output {
 public:
  using Write = std::function<void(std::string_view bytes)>;

  /// With no `write`, it holds all that it is given, as characters.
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

  /// For what has its own line ends. If it `ends_open`, it is lines of which the last has none.
  void text(std::string_view text, bool ends_open = false) {
    end_line();
    is_open_ = ends_open;
    if (held_.size() + text.size() < most_held_) return held_.append(text);
    flush();
    send(text);
  }

  /// For what another Output has made, which keeps its own account of line ends.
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

  /// Gives what it holds in exchange for an empty buffer. Returns whether that ends open.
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
