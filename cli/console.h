// Writes errors, warnings and the progress line to standard error, without mixing them together.
#pragma once

#include <chrono>
#include <mutex>
#include <set>
#include <string>

#include "advice/suggestions.h"
#include "command/command_line.h"
#include "io/reporter.h"

namespace tstr::cli {

class Console final : public Reporter {
 public:
  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() override { end_progress(); }

  /// Keeps the command. Its switches affect messages, and suggestions are based on it.
  void follow(const CommandLine& line);

  /// Sets the program name in messages, and the source of its suggestions.
  void speak_as(std::string_view program, Message::Suggest suggest) {
    program_ = program;
    suggest_ = suggest;
  }

  void warning(const Place& place, const Message& message) override;
  void error(const Place& place, const Message& message) override;
  void warn_once(const Place& place, const Message& message) override;
  void note(const Place& place, const Message& message) override { error(place, message); }
  bool takes_hints() const override;
  void missing_file(std::string_view path) override;
  void progress(std::string_view file, size_t done, std::optional<size_t> total) override;

 private:
  using Clock = std::chrono::steady_clock;

  void end_progress();

  std::string_view program_ = "tstr";
  Message::Suggest suggest_ = advice::suggestion_for;
  std::string_view operation_;
  std::optional<CommandLine> line_;
  std::set<std::string> printed_warnings_;
  bool warns_ = true;
  bool is_progress_asked_ = false;
  bool writes_standard_output_ = true;
  std::mutex mutex_;
  Clock::time_point next_progress_ = Clock::time_point::max();
  std::string progress_;    // The latest progress line.
  size_t shown_width_ = 0;  // The width of the one on the screen.
};

}  // namespace tstr::cli
