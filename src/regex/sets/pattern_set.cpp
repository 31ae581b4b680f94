#include "regex/sets/pattern_set.h"

#include <algorithm>

namespace tstr::regex {
namespace {

using Match = PatternSet::Match;
using Next = LiteralList::Next;

CandidateFilter filter_for(const PatternList& list) {
  std::vector<const Pattern*> patterns;
  patterns.reserve(list.regexes.size());
  for (const Regex& regex : list.regexes) patterns.push_back(&regex.pattern());
  return CandidateFilter(patterns);
}

bool is_better(const Match& a, const Match& b) {
  return std::tuple(a.span.begin, b.span.end, a.number) <
         std::tuple(b.span.begin, a.span.end, b.number);
}

/// Holds the next match of each regex in one subject.
///
/// Finding a match ahead of time is wasted if an earlier one overlaps it. With the patterns ab and
/// b.*, that happens at every ab, which would take quadratic time. So a regex that is often
/// overlapped is instead tried at one position at a time, up to the best match of the others.
class NextMatches {
 public:
  explicit NextMatches(const Subject& subject) : subject_(subject) {}

  void add(uint32_t number, Searcher& searcher) {
    searcher.bind(subject_);
    ahead_.push_back({{searcher.find(subject_.origin), number, &searcher}});
  }

  /// Returns `rival` if no regex has a better match.
  Match best(Match rival) {
    for (const Ahead& one : ahead_) rival = std::min(rival, one.match, is_better);
    for (; !stepping_.empty() && position_ <= std::min(rival.span.begin, subject_.text.size());
         position_ = subject_.after(position_)) {
      for (const Match& one : stepping_)
        rival = std::min(rival, {one.searcher->find_at(position_), one.number, one.searcher},
                         is_better);
    }
    return rival;
  }

  /// Searches again for each regex whose match is no longer available after `taken`.
  void move_past(Span taken) {
    position_ = std::max(position_, taken.end);
    for (Ahead& one : ahead_) {
      Match& match = one.match;
      if (match.span.begin >= taken.end && match.span.end != taken.end) continue;
      if (match.span.end > taken.end) match.searcher->forget_last_match();
      const bool steps = match.span.end > taken.end && should_step(one);
      match.span = steps ? Span{} : match.searcher->find_after(subject_, taken);
      if (steps) stepping_.push_back(match);
    }
  }

 private:
  struct Ahead {
    Match match;
    size_t overlaps = 0;
  };

  /// Counts an overlap. The rules for empty matches need find_after(), so those never step.
  static bool should_step(Ahead& one) {
    constexpr size_t kMostOverlaps = 4;
    return ++one.overlaps > kMostOverlaps && one.match.searcher->can_find_at() &&
           one.match.searcher->pattern().root.min_length > 0;
  }

  Subject subject_;
  std::vector<Ahead> ahead_;
  std::vector<Match> stepping_;
  size_t position_ = 0;  // The stepping regexes have no match that starts before this.
};

}  // namespace

PatternSet::PatternSet(PatternList patterns)
    : list_(std::make_shared<const PatternList>(std::move(patterns))),
      literals_(list_),
      filter_(filter_for(*list_)) {}

Regex& PatternSet::regex(uint32_t number) {
  if (const auto found = in_use_.find(number); found != in_use_.end()) return found->second;
  const std::vector<uint32_t>& numbers = list_->regex_numbers;
  const auto parsed = std::ranges::lower_bound(numbers, number);
  if (parsed != numbers.end() && *parsed == number) {
    const auto index = static_cast<size_t>(parsed - numbers.begin());
    return in_use_.try_emplace(number, list_->regexes[index]).first->second;
  }
  // Plain text is parsed only now. There can be millions of such patterns, so few are kept.
  constexpr size_t kMostLiterals = 2000;
  if (literals_in_use_.size() == kMostLiterals) literals_in_use_.clear();
  return literals_in_use_.try_emplace(number, list_->texts[number], list_->syntax).first->second;
}

uint32_t PatternSet::first_matching_regex(const Subject& subject, uint32_t least, uint32_t limit) {
  for (const uint32_t index : filter_.candidates(subject.text)) {
    const uint32_t number = list_->regex_numbers[index];
    if (number >= limit) break;
    if (number >= least && regex(number).matches(subject.text, subject.origin)) return number;
  }
  return limit;
}

bool PatternSet::matches(const Subject& subject) {
  bool is_found = false;
  literals_.for_each(subject.text, subject.origin, [&](Span /*match*/, uint32_t /*number*/) {
    is_found = true;
    return Next::kNothing;
  });
  return is_found || first_matching_regex(subject, 0, kNoPattern) != kNoPattern;
}

uint32_t PatternSet::first_match(const Subject& subject, uint32_t least) {
  uint32_t first = kNoPattern;
  literals_.for_each(subject.text, subject.origin, [&](Span /*match*/, uint32_t number) {
    if (number >= least) first = std::min(first, number);
    return Next::kAnyKey;
  });
  return first_matching_regex(subject, least, first);
}

void PatternSet::for_each(const Subject& subject, const std::function<bool(const Match&)>& visit) {
  NextMatches of_regexes(subject);
  for (const uint32_t index : filter_.candidates(subject.text)) {
    const uint32_t number = list_->regex_numbers[index];
    // Testing is much cheaper than finding the match, and most candidates have none.
    if (Regex& one = regex(number); one.matches(subject.text, subject.origin))
      of_regexes.add(number, one.searcher());
  }
  size_t from = subject.origin;
  bool goes_on = true;
  // A literal's match is visited after the better ones of the regexes, unless they overlap it.
  const auto visit_up_to = [&](const Match& literal) {
    while (goes_on && literal.span.begin >= from) {
      const Match next = of_regexes.best(literal);
      goes_on = next.span.found() && visit(next);
      from = next.span.end;
      if (goes_on) of_regexes.move_past(next.span);
      if (next.searcher == nullptr) break;
    }
  };
  literals_.for_each(subject.text, from, [&](Span match, uint32_t number) {
    visit_up_to({match, number});
    return goes_on ? Next::kLaterPosition : Next::kNothing;
  });
  visit_up_to({});
}

void PatternSet::find_lines(std::string_view lines, std::vector<std::string_view>& found) {
  search_lines(lines, false);
  for (const Line& line : lines_) {
    if (line.first_match != kNoPattern) found.push_back(line.text);
  }
}

std::span<const PatternSet::Line> PatternSet::classify_lines(std::string_view lines) {
  search_lines(lines, true);
  return lines_;
}

/// Each regex in turn is tried on all its lines together, which keeps its automata in the
/// processor's cache and lets its own line filters work. Unless it `needs_first`, a line that
/// matches may be given any number.
void PatternSet::search_lines(std::string_view lines, bool needs_first) {
  lines_.clear();
  for_each_line(lines, [&](size_t begin, size_t end) {
    lines_.push_back({lines.substr(begin, end - begin)});
  });
  uint32_t line = 0;
  const auto move_to = [&](size_t offset) {
    while (offset_after(lines, lines_[line].text) <= offset) ++line;
  };
  size_t from = 0;
  literals_.for_each_in_lines(lines, from, [&](Span match, uint32_t number) {
    move_to(match.begin);
    lines_[line].first_match = needs_first ? std::min(lines_[line].first_match, number) : 0;
    if (needs_first) return Next::kAnyKey;
    from = offset_after(lines, lines_[line].text);
    return Next::kLaterPosition;
  });

  lines_to_try_.resize(list_->regexes.size());
  for (std::vector<uint32_t>& indices : lines_to_try_) indices.clear();
  line = 0;
  filter_.for_each_line(lines, [&](size_t offset, CandidateFilter::Indices candidates) {
    move_to(offset);
    for (const uint32_t index : candidates) lines_to_try_[index].push_back(line);
  });
  CandidateFilter::Indices unfiltered = filter_.unfiltered();
  for (size_t index = 0; index < lines_to_try_.size(); ++index) {
    if (!unfiltered.empty() && unfiltered.front() == index) {
      unfiltered = unfiltered.subspan(1);
      try_on_all_lines(list_->regex_numbers[index], lines);
    } else if (!lines_to_try_[index].empty()) {
      try_on_lines(list_->regex_numbers[index], lines_to_try_[index]);
    }
  }
}

void PatternSet::try_on_lines(uint32_t number, std::span<const uint32_t> indices) {
  gathered_.clear();
  tried_.clear();
  for (const uint32_t index : indices) {
    if (lines_[index].first_match <= number) continue;
    tried_.push_back(index);
    gathered_.append({lines_[index].text.data(), lines_[index].text.size() + 1});
  }
  if (tried_.empty()) return;
  found_.clear();
  regex(number).line_searcher().find_lines(gathered_.view(), found_);
  const char* start = gathered_.view().data();
  auto index = tried_.begin();
  for (const std::string_view found : found_) {
    for (; start != found.data(); ++index) start += lines_[*index].text.size() + 1;
    lines_[*index].first_match = number;
  }
}

void PatternSet::try_on_all_lines(uint32_t number, std::string_view lines) {
  found_.clear();
  regex(number).line_searcher().find_lines(lines, found_);
  auto line = lines_.begin();
  for (const std::string_view found : found_) {
    while (line->text.data() != found.data()) ++line;
    line->first_match = std::min(line->first_match, number);
  }
}

}  // namespace tstr::regex
