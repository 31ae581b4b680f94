#include "regex/line_searcher.h"

#include "regex/filters/line_dfa.h"
#include "text/lines.h"

namespace tstr::regex {

LineSearcher::LineSearcher(const Pattern& pattern, std::optional<size_t> way)
    : searcher_(pattern.confined_to_lines()),
      for_filters_(pattern.for_existence().confined_to_lines()),
      dfa_decides_(for_filters_.is_exact() && Program::can_run(for_filters_.root) &&
                   !searcher_.uses_re2()),
      only_way_(way) {}

LineSearcher::~LineSearcher() = default;

void LineSearcher::set_up(auto make) {
  const Clock::time_point start = Clock::now();
  make();
  setting_up_ += Clock::now() - start;
}

Clock::duration LineSearcher::time_setting_up() const {
  return setting_up_ + searcher_.building_time() +
         (one_pass_ ? one_pass_->building_time() : Clock::duration()) +
         (dfa_ ? dfa_->building_time() : Clock::duration());
}

Searcher& LineSearcher::searcher_for(const Way& way) {
  if (way.tries_starts) return searcher_;
  if (!one_pass_)
    set_up([&] { one_pass_.emplace(searcher_.pattern(), Engines{false, false, false}); });
  return *one_pass_;
}

bool LineSearcher::filter(const Way& way, std::string_view lines) {
  clued_.clear();
  if (way.by_rare_bytes) {
    if (!clue_) set_up([&] { clue_.emplace(RareByteFilter::choose(for_filters_, lines)); });
    if (!*clue_) return false;
    (*clue_)->find(lines, clued_);
  } else {
    clued_.push_back(lines);
  }
  left_.clear();
  if (!way.by_dfa) {
    left_.swap(clued_);
    return true;
  }
  if (!dfa_) set_up([&] { dfa_ = std::make_unique<LineDfa>(for_filters_); });
  return dfa_->find(clued_, left_);
}

void LineSearcher::run(std::optional<FilterPicker>& picker, size_t ways, std::string_view lines,
                       const std::function<void(const Way&)>& use_left) {
  if (only_way_ && !lines.empty() && filter(kWays[*only_way_], lines))
    return use_left(kWays[*only_way_]);
  if (!picker) picker.emplace(ways);
  picker->run(lines, [&](size_t way, std::string_view part) -> std::optional<Clock::duration> {
    const Clock::duration before = time_setting_up();
    // A single pass is nothing new if the Searcher has no shortcuts, and is slow with ExactEngine.
    const bool is_futile =
        !kWays[way].tries_starts &&
        (!searcher_.has_shortcuts() || !Program::can_run(searcher_.pattern().root));
    if (is_futile || !filter(kWays[way], part)) return std::nullopt;
    use_left(kWays[way]);
    return time_setting_up() - before;
  });
}

void LineSearcher::find_lines(std::string_view lines, std::vector<std::string_view>& found) {
  // Skip the one-pass strategies, because LineDfa is always faster than they are.
  run(for_lines_, kWays.size() / 2, lines, [&](const Way& way) {
    Searcher& searcher = searcher_for(way);
    for (const std::string_view stretch : left_) {
      // The DFA leaves single lines.
      if (way.by_dfa) {
        if (dfa_decides_ || searcher.has_match({stretch}))
          found.push_back(stretch.substr(0, stretch.size() - 1));
        continue;
      }
      searcher.bind({stretch});
      for (Span match = searcher.find(0); match.found();
           match = searcher.find(offset_after(stretch, found.back())))
        found.push_back(line_around(stretch, match.begin));
    }
  });
}

void LineSearcher::for_each_stretch(std::string_view lines, const Visit& visit) {
  run(for_stretches_, kWays.size(), lines, [&](const Way& way) {
    Searcher& searcher = searcher_for(way);
    for (auto line = left_.begin(); line != left_.end();) {
      const char* const begin = line->data();
      const char* end = begin;
      for (; line != left_.end() && line->data() == end; ++line) end += line->size();
      visit(searcher, {begin, end});
    }
  });
}

}  // namespace tstr::regex
