// Standard error: messages, and the progress line that they must not be mixed into.
#pragma once

#include <chrono>
#include <mutex>
#include <set>
#include <string>

#include "chain/command_line.h"
#include "io/reporter.h"

namespace tstr::cli {

class Console final : public Reporter {
 public:
  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() override { end_progress(); }

  /// Takes the operation's name, and the switches that concern messages.
  void follow(const CommandLine& line);

  void speak_as(std::string_view program) { program_ = program; }

  void warning(const Place& place, std::string_view text) override;
  void error(const Place& place, std::string_view text) override;
  void doubt(const Place& place, std::string_view text) override;
  void note(const Place& place, std::string_view text) override { error(place, text); }
  bool takes_hints() const override;
  void missing_file(std::string_view path) override;
  void progress(std::string_view file, size_t done, std::optional<size_t> total) override;

 private:
  using Clock = std::chrono::steady_clock;

  void end_progress();

  std::string_view program_ = "tstr";
  std::string_view operation_;
  Switch optional_argument_{};
  std::set<std::string> doubts_;  // Those already told.
  bool warns_ = true;
  bool is_progress_asked_ = false;
  bool writes_standard_output_ = true;
  std::mutex mutex_;
  Clock::time_point next_progress_ = Clock::time_point::max();
  std::string progress_;    // The latest state,
  size_t shown_width_ = 0;  // and the size of the one on the screen.
};

}  // namespace tstr::cli
