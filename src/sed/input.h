// Reads the lines that a sed script processes, from a sequence of files or from text in memory.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "io/reader.h"
#include "sed/script.h"

namespace tstr::sed {

class Input {
 public:
  struct Hooks {
    std::function<void(const std::string& path, const InputError& error)> on_error;
    std::function<void()> before_waiting;
    /// Called with the first text read from each file.
    std::function<void(std::string_view text)> on_file_start;
    const FileSet* outputs = nullptr;  ///< What the run adds to these is not read.
  };

  /// With `is_unbuffered`, no byte is read from a pipe until it is needed.
  Input(std::span<const std::string> paths, const Dialect& dialect, bool is_unbuffered,
        Hooks hooks);
  /// In the C locale, `text` must already be widened (see text/byte_locale.h).
  Input(std::string_view text, const Dialect& dialect) : dialect_(dialect), rest_(text) {}
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  /// Whether there is another line. This may block until that is known.
  bool has_more() { return !rest_.empty() || fill(); }

  /// Call this only if has_more(). Returns whether the line had a terminator.
  bool append_line(Buffer& out) {
    const size_t end = std::min(rest_.find(dialect_.terminator), rest_.size());
    const bool is_ended = end < rest_.size();
    out.append_slice(rest_, 0, end);
    rest_.remove_prefix(end + (is_ended ? 1 : 0));
    return is_ended;
  }

  /// The lines that have been read but not consumed. All are terminated, unless there is only one.
  std::string_view buffered() const { return rest_; }
  bool has_lines() const { return dialect_.terminator == '\n' && rest_.ends_with('\n'); }
  void skip(size_t size) { rest_.remove_prefix(size); }
  /// Swaps the buffered lines into `lines`. None of them may have been consumed yet.
  void hand_over(Buffer& lines);
  /// A counter that changes whenever the buffer is refilled.
  size_t generation() const { return generation_; }

  /// The name of the file that was opened last.
  std::string_view name() const { return name_; }
  /// If standard input can seek, rewinds it so that its next reader gets the unconsumed lines.
  void give_back();

  /// These two are as in Source. Only the last file is interrupted, since it is never replaced.
  bool share() { return !paths_.empty() || (shared_ = &*file_)->share(); }
  void interrupt() {
    if (shared_ != nullptr) shared_->interrupt();
  }

 private:
  bool fill();

  std::span<const std::string> paths_;  // Those not yet opened.
  const Dialect& dialect_;
  bool is_unbuffered_ = false;
  Hooks hooks_;
  InputOptions options_;
  Listener silent_;

  std::string name_;
  std::optional<FileSource> file_;
  Source* shared_ = nullptr;
  std::unique_ptr<Source> byte_by_byte_;
  std::optional<Reader> reader_;
  size_t bytes_read_ = 0;
  Chunk chunk_;
  Buffer wide_;
  std::string_view rest_;
  size_t generation_ = 0;
};

}  // namespace tstr::sed
