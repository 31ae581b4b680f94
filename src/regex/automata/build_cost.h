// Tracks what a lazily built DFA spends on building transitions. That time is left out when search
// speed is measured, and a DFA that keeps needing new transitions is abandoned.
#pragma once

#include <chrono>
#include <cstddef>

namespace tstr::regex {

using Clock = std::chrono::steady_clock;

class BuildCost {
 public:
  explicit BuildCost(size_t pattern_size) : free_transitions_(20'000 + 30 * pattern_size) {}

  /// Calls `build`, which makes one transition.
  auto add(auto build) {
    const Clock::time_point start = Clock::now();
    const auto built = build();
    time_ += Clock::now() - start;
    ++transitions_;
    return built;
  }
  void note_read(size_t bytes) { bytes_read_ += bytes; }

  Clock::duration time() const { return time_; }
  /// Whether the text keeps calling for new states, as it does for a.{20}b.
  bool is_too_high() const { return transitions_ > free_transitions_ + bytes_read_ / 200; }

 private:
  size_t free_transitions_;
  size_t transitions_ = 0;
  size_t bytes_read_ = 0;
  Clock::duration time_{};
};

}  // namespace tstr::regex
