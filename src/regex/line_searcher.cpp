#include "regex/line_searcher.h"

#include "regex/filters/line_dfa.h"
#include "regex/syntax/re2_text.h"
#include "text/lines.h"

namespace tstr::regex {

LineSearcher::LineSearcher(const Pattern& pattern, std::optional<size_t> way)
    : pattern_(pattern.confined_to_lines()),
      for_filters_(pattern.for_existence().confined_to_lines()),
      dfa_decides_(for_filters_.is_exact() && Program::can_run(for_filters_.root) &&
                   !can_write_for_re2(for_filters_)),
      only_way_(way) {}

LineSearcher::~LineSearcher() = default;

void LineSearcher::set_up(auto make) {
  const Clock::time_point start = Clock::now();
  make();
  setting_up_ += Clock::now() - start;
}

Clock::duration LineSearcher::time_setting_up() const {
  Clock::duration time = setting_up_ + (dfa_ ? dfa_->building_time() : Clock::duration());
  for (const std::optional<Searcher>* searcher : {&searcher_, &tester_, &one_pass_}) {
    if (*searcher) time += (*searcher)->building_time();
  }
  return time;
}

Searcher& LineSearcher::searcher_for(const Way& way) {
  std::optional<Searcher>& searcher = way.tries_starts ? searcher_ : one_pass_;
  const Engines engines = way.tries_starts ? Engines() : Engines{false, false, false};
  if (!searcher) set_up([&] { searcher.emplace(pattern_, engines); });
  return *searcher;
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
    const bool is_futile = !kWays[way].tries_starts &&
                           (!searcher_for({}).has_shortcuts() || !Program::can_run(pattern_.root));
    if (is_futile || !filter(kWays[way], part)) return std::nullopt;
    use_left(kWays[way]);
    return time_setting_up() - before;
  });
}

void LineSearcher::test_left(std::vector<std::string_view>& found) {
  if (!tester_) set_up([&] { tester_.emplace(for_filters_); });
  for (const std::string_view stretch : left_) {
    // RE2 needs a second DFA to say where a match starts, so it is asked about one line at a time.
    if (tester_->uses_re2()) {
      for_each_line(stretch, [&](size_t begin, size_t end) {
        if (tester_->has_match({stretch.substr(begin, end + 1 - begin)}))
          found.push_back(stretch.substr(begin, end - begin));
      });
      continue;
    }
    tester_->bind({stretch});
    for (Span match = tester_->find(0); match.found();
         match = tester_->find(offset_after(stretch, found.back())))
      found.push_back(line_around(stretch, match.begin));
  }
}

void LineSearcher::find_lines(std::string_view lines, std::vector<std::string_view>& found) {
  // Skip the one-pass strategies, because LineDfa is always faster than they are.
  run(for_lines_, kWays.size() / 2, lines, [&](const Way& way) {
    if (!way.by_dfa || !dfa_decides_) return test_left(found);
    for (const std::string_view line : left_) found.push_back(line.substr(0, line.size() - 1));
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
