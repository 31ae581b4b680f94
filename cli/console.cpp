#include "console.h"

#include <unistd.h>

#include <cstdio>

#include "advice/corrections.h"
#include "unicode/columns.h"

namespace tstr::cli {
namespace {

void say(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

std::string format_size(size_t bytes) {
  if (bytes < 1'000'000) return cat(bytes / 1000, " kB");
  return cat(bytes / 1'000'000, '.', bytes / 100'000 % 10, " MB");
}

}  // namespace

void Console::follow(const CommandLine& line) {
  const GivenSwitches& given = line.run_switches;
  operation_ = line.calls.front().operation->usage.name;
  line_ = line;
  warns_ = !given.has("no-warn");
  is_progress_asked_ = given.has("progress");
  writes_standard_output_ =
      given.has("diff") || !(given.has("inplace") || given.has("i") || given.has("output"));
  if (is_progress_asked_ || !given.has("confirm"))
    next_progress_ = Clock::now() + std::chrono::seconds(is_progress_asked_ ? 0 : 2);
}

void Console::warning(const Place& place, const Message& message) {
  if (warns_) error(place, {"warning: ", message});
}

void Console::warn_once(const Place& place, const Message& message) {
  if (printed_warnings_.insert(message.text_with(suggest_)).second) warning(place, message);
}

bool Console::takes_hints() const { return isatty(STDERR_FILENO) != 0; }

void Console::error(const Place& place, const Message& message) {
  const std::string_view operation = place.operation.empty() ? operation_ : place.operation;
  const std::lock_guard lock(mutex_);
  end_progress();
  say(cat(program_, operation.empty() ? "" : " ", operation, ": ", prefix_for(place),
          message.text_with(suggest_),
          line_ ? advice::command_for_error(message, operation, *line_) : "", '\n'));
}

void Console::missing_file(std::string_view path) {
  error({{}, path.empty() ? "''" : path},
        cat("no such file", line_ ? advice::suggestion_for_missing_file(path, *line_) : ""));
}

void Console::progress(std::string_view file, size_t done, std::optional<size_t> total) {
  const std::lock_guard lock(mutex_);
  const Clock::time_point now = Clock::now();
  if (now < next_progress_ && !is_progress_asked_) return;
  if (!is_progress_asked_ &&
      (isatty(STDERR_FILENO) == 0 || (writes_standard_output_ && isatty(STDOUT_FILENO) != 0))) {
    next_progress_ = Clock::time_point::max();
    return;
  }
  progress_ = cat(
      "tstr ", operation_, ": ", printable(file), ": ", format_size(done),
      total ? cat(" of ", format_size(*total), " (", std::min(done, *total) * 100 / *total, "%)")
            : "");
  if (now < next_progress_) return;
  next_progress_ = now + std::chrono::milliseconds(200);
  shown_width_ = std::max(shown_width_, columns(progress_));
  say(cat('\r', progress_, std::string(shown_width_ - columns(progress_), ' ')));
}

/// With -progress, the final state of the line stays on the screen. Otherwise the line is erased.
void Console::end_progress() {
  if (shown_width_ == 0) return;
  say(cat('\r', std::string(shown_width_, ' '), '\r', is_progress_asked_ ? progress_ + '\n' : ""));
  shown_width_ = 0;
}

}  // namespace tstr::cli
