// Picks the fastest of several strategies for processing blocks of lines. That depends too much on
// the text to be predicted, so each strategy is timed now and then on a small sample. The wait
// before a strategy's next trial grows each time, in proportion to the cost of its last trial.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "regex/automata/build_cost.h"

namespace tstr::regex {

class FilterPicker {
 public:
  /// Processes `lines` with strategy `way`, and returns the time spent on setup. If that strategy
  /// cannot be used, it does nothing and returns nothing. Strategy 0 must always work.
  using Work = std::function<std::optional<Clock::duration>(size_t way, std::string_view lines)>;

  explicit FilterPicker(size_t ways);
  void run(std::string_view lines, const Work& work);

 private:
  using Seconds = std::chrono::duration<double>;

  struct Rival {
    Seconds due;  ///< The value of `worked_` at which it gets its next trial.
    double patience = 8;
  };

  size_t next_way() const;
  void note(size_t way, Seconds time, size_t size);

  std::vector<Rival> rivals_;
  size_t leader_ = 0;
  Seconds worked_{};
  Seconds pace_{};  // The recent time per byte of the fastest strategy.
};

}  // namespace tstr::regex
