#include "regex/filters/filter_picker.h"

#include <algorithm>

namespace tstr::regex {
namespace {

using namespace std::chrono_literals;

constexpr size_t kTrialSize = size_t{8} << 10;
constexpr size_t kLeastTimed = size_t{2} << 10;

}  // namespace

FilterPicker::FilterPicker(size_t ways) {
  for (size_t way = 0; way < ways; ++way) rivals_.push_back({way * way * 150us});
}

size_t FilterPicker::next_way() const {
  // At this pace the search is a small part of the run.
  if (pace_ < 0.06ns) return leader_;
  for (size_t way = 0; way < rivals_.size(); ++way) {
    if (way != leader_ && rivals_[way].due <= worked_) return way;
  }
  return leader_;
}

void FilterPicker::note(size_t way, Seconds time, size_t size) {
  const Seconds pace = time / static_cast<double>(size);
  if (way == leader_) {
    worked_ += time;
    pace_ = pace_ == Seconds() ? pace : 0.75 * pace_ + 0.25 * pace;
    return;
  }
  const bool wins = pace < 0.95 * pace_;
  // One that lost by far is unlikely to win soon.
  const double margin =
      std::min(std::max(pace, pace_) / std::max<Seconds>(std::min(pace, pace_), 0.01ns), 20.0);
  Rival& loser = rivals_[wins ? leader_ : way];
  loser.due = worked_ + loser.patience * std::max(pace, pace_) * kTrialSize * margin;
  loser.patience = std::min(loser.patience * 4, 1000.0);
  if (!wins) return;
  leader_ = way;
  pace_ = pace;
}

void FilterPicker::run(std::string_view lines, const Work& work) {
  while (!lines.empty()) {
    const size_t way = lines.size() < kLeastTimed ? leader_ : next_way();
    const bool takes_all = way == leader_ || lines.size() <= kTrialSize;
    const std::string_view part =
        takes_all ? lines : lines.substr(0, lines.find('\n', kTrialSize) + 1);
    const bool is_timed = part.size() >= kLeastTimed;
    const Clock::time_point start = is_timed ? Clock::now() : Clock::time_point();
    const std::optional<Clock::duration> setting_up = work(way, part);
    if (!setting_up) {
      rivals_[way].due = Seconds::max();
      if (way == leader_) leader_ = 0;
      continue;
    }
    if (is_timed) note(way, Clock::now() - start - *setting_up, part.size());
    lines.remove_prefix(part.size());
  }
}

}  // namespace tstr::regex
