#include "regex/engines/tagged_dfa.h"

#include <algorithm>

#include "regex/engines/group_order.h"

namespace tstr::regex {

TaggedDfa::TaggedDfa(const Pattern& pattern)
    : pattern_(pattern),
      alphabet_(pattern),
      sets_groups_(pattern.groups == 0 || pattern.prefers_first() ||
                   groups_follow_backtracking(pattern, alphabet_)),
      program_(pattern, {&pattern.root, 1}, sets_groups_),
      cost_(pattern.root.size),
      edge_column_(alphabet_.size()) {
  for (auto& rows : start_rows_) rows.fill(kUnknown);
}

void TaggedDfa::bind(std::string_view text) {
  cost_.note_read(text.size());
  text_ = text;
  work_ = 0;
  dead_ends_.reset();
}

uint32_t TaggedDfa::row_of(State state) {
  const auto flags = static_cast<char32_t>(static_cast<unsigned>(state.behind) * 4 +
                                           (state.seeking ? 2 : 0) + (state.may_end ? 1 : 0));
  const auto [entry, is_new] = rows_.try_emplace(state.threads + flags, table_.size());
  if (is_new) {
    states_.push_back(std::move(state));
    table_.resize(table_.size() + edge_column_ + 1);
  }
  return entry->second;
}

uint32_t TaggedDfa::start_row(size_t from, Start start) {
  const Side behind =
      from == 0 ? Side::kEdge
                : alphabet_.side(alphabet_.column_of(utf8::decode_before(text_, from).code));
  uint32_t& row = start_rows_[static_cast<size_t>(start)][static_cast<size_t>(behind)];
  if (row == kUnknown)
    row = row_of(start == Start::kAnywhere
                     ? State{behind, true, {}}
                     : State{behind, false, {program_.start(), kEndOfRank}, start == Start::kHere});
  return row;
}

uint32_t TaggedDfa::number_of(std::span<const uint32_t> tags) {
  if (tags.empty()) return 0;
  const auto [entry, is_new] = tag_lists_.try_emplace({tags.begin(), tags.end()}, tags_.size());
  if (is_new) {
    tags_.push_back(static_cast<uint32_t>(tags.size()));
    tags_.insert(tags_.end(), tags.begin(), tags.end());
  }
  return entry->second;
}

/// A match ends the threads that started later. If the shortest match is wanted, it also ends those
/// with the same start. If the first is wanted, it ends all that backtracking would try after it.
TaggedDfa::Cell TaggedDfa::make_cell(uint32_t row, uint32_t column) {
  const State& from = states_[row / (edge_column_ + 1)];
  State to{column == edge_column_ ? Side::kEdge : alphabet_.side(column),
           from.seeking && column != edge_column_,
           {}};
  std::vector<Link> links(1);
  std::u32string threads = from.threads;
  if (from.seeking) threads += {program_.start(), kEndOfRank};
  bool matched = false;
  size_t rank_start = 0;
  program_.start_step();
  for (uint32_t i = 0; i < threads.size(); ++i) {
    if (threads[i] != kEndOfRank) {
      if (matched && pattern_.prefers_first()) continue;
      program_.follow(threads[i], from.behind, to.behind,
                      [&](const Program::Instruction& one, std::span<const uint32_t> tags) {
                        const auto link = [&] {
                          return Link{i < from.threads.size() ? i : kFromStart, number_of(tags)};
                        };
                        if (one.kind == Program::Instruction::Kind::kMatch) {
                          matched = from.may_end;
                          if (matched) links[0] = link();
                        } else if (column != edge_column_ && alphabet_.is_in(column, one.label) &&
                                   to.threads.find(one.next) == std::u32string::npos) {
                          to.threads.push_back(one.next);
                          links.push_back(link());
                        }
                        return !(matched && pattern_.prefers_first());
                      });
      continue;
    }
    if (pattern_.prefers_first() && i + 1 < threads.size()) continue;
    if (matched && !pattern_.prefers_first() && pattern_.root.preference == Preference::kShortest)
      to.threads.resize(rank_start);
    if (to.threads.size() > rank_start) to.threads += kEndOfRank;
    rank_start = to.threads.size();
    links.resize(rank_start + 1);
    if (matched) break;
  }
  to.seeking &= !matched;
  uint32_t flags = (matched ? kMatched : 0) | (!to.threads.empty() ? 0
                                               : to.seeking        ? kIdle
                                                                   : kDead);
  for (uint32_t i = 0; i < to.threads.size(); ++i) {
    if (to.threads[i] != kEndOfRank && links[1 + i] != Link{i, 0}) flags |= kTraced;
  }
  const uint32_t next_row = row_of(std::move(to));
  std::u32string key{next_row, flags};
  for (const Link& link : links) key += {link.thread, link.tags};
  const auto [entry, is_new] = transitions_.try_emplace(std::move(key), links_.size());
  if (is_new) links_.insert(links_.end(), links.begin(), links.end());
  return {next_row, entry->second | flags};
}

bool TaggedDfa::is_too_costly(size_t steps) {
  constexpr size_t kMostEntries = size_t{4} << 20;
  constexpr size_t kBytesPerMapEntry = 128;
  const size_t entries = table_.size() + 4 * links_.size();
  return cost_.is_too_high() || entries > kMostEntries || steps > kMostEntries ||
         !allowance_.covers(entries * sizeof(Cell) +
                            (rows_.size() + transitions_.size()) * kBytesPerMapEntry);
}

/// Skips text while no thread is alive. The states then differ only in the preceding character.
size_t TaggedDfa::skip_idle(size_t at, uint32_t& row) const {
  const std::string_view text = text_;
  const Cell* cells = &table_[row];
  while (at < text.size()) {
    const utf8::Character next = utf8::decode(text, at);
    const Cell cell = cells[alphabet_.column_of(next.code)];
    if (cell.transition >> 29 != kIdle >> 29) break;
    cells = &table_[cell.row];
    at += next.size;
  }
  row = static_cast<uint32_t>(cells - table_.data());
  return at;
}

TaggedDfa::Result TaggedDfa::search(size_t from, Start start, std::span<Span> groups) {
  const std::string_view text = text_;
  constexpr size_t kPassesWithout = 4;
  if (!dead_ends_ && work_ > kPassesWithout * text.size() + program_.size())
    dead_ends_.emplace(text, Span{0, text.size()}, program_.size());
  size_t pause = dead_ends_ ? dead_ends_->checkpoint_after(from) : text.size();
  uint32_t row = start_row(from, start);
  Step match{kNowhere, kNowhere, 0};
  size_t steps_to_match = 0;
  size_t steps = 0;
  size_t at = from;
  while (true) {
    uint32_t column = edge_column_;
    size_t size = 0;
    if (at >= pause && at < text.size()) [[unlikely]] {
      const State& state = states_[row / (edge_column_ + 1)];
      if (!state.seeking && !dead_ends_->note(at, state.threads)) break;
      pause = dead_ends_->checkpoint_after(at);
    }
    if (at < text.size()) {
      const utf8::Character next = utf8::decode(text, at);
      column = alphabet_.column_of(next.code);
      size = next.size;
    }
    Cell cell = table_[row + column];
    if (cell.transition == kUnknown || steps == trace_.size()) [[unlikely]] {
      if (is_too_costly(steps)) return Result::kGaveUp;
      if (steps == trace_.size()) trace_.resize(2 * steps);
      if (cell.transition == kUnknown) cell = cost_.add([&] { return make_cell(row, column); });
      table_[row + column] = cell;
    }
    const size_t first = at;
    size_t last = at;
    at += size;
    if (cell.row == row && size > 0) {
      const Cell* const cells = &table_[row];
      while (at < pause) {
        const utf8::Character next = utf8::decode(text, at);
        if (cells[alphabet_.column_of(next.code)].transition != cell.transition) break;
        last = at;
        at += next.size;
      }
    }
    trace_[steps] = {first, last, cell.transition};
    steps += (cell.transition & kTraced) != 0 ? 1 : 0;
    row = cell.row;
    if (cell.transition < kIdle) continue;
    if ((cell.transition & kMatched) != 0) {
      match = {first, last, cell.transition};
      steps_to_match = steps;
    }
    if ((cell.transition & kDead) != 0) break;
    if ((cell.transition & kIdle) == 0) continue;
    steps = 0;
    at = skip_idle(at, row);
  }
  work_ += at - from + 1;
  if (match.last == kNowhere) return Result::kNoMatch;
  if (start != Start::kAnywhere && (!sets_groups_ || groups.size() == 1)) {
    groups[0] = {from, match.last};
  } else {
    trace_back(match, steps_to_match, groups);
  }
  return Result::kMatch;
}

/// The trace is read backward, so the first position found for a tag is the last one it was set to.
void TaggedDfa::trace_back(Step match, size_t steps, std::span<Span> groups) const {
  std::fill(groups.begin(), groups.end(), Span{});
  groups[0].end = match.last;
  size_t at = match.last;
  const auto pass = [&](const Link& link) {
    for (const uint32_t tag : std::span(&tags_[link.tags], 1 + tags_[link.tags]).subspan(1)) {
      size_t& place = tag % 2 == 0 ? groups[tag / 2].begin : groups[tag / 2].end;
      if (place == kNowhere) place = at;
    }
    return link.thread;
  };
  const auto links_of = [&](const Step& step) { return &links_[step.transition & (kTraced - 1)]; };
  for (uint32_t thread = pass(*links_of(match)); groups[0].begin == kNowhere;) {
    const Step& step = trace_[--steps];
    // The last character of the match's own step comes after the match.
    at = step.last < match.last ? step.last + utf8::decode(text_, step.last).size : match.last;
    while (at > step.first && groups[0].begin == kNowhere) {
      const Link& link = links_of(step)[1 + thread];
      if (link == Link{thread, 0}) break;
      at -= utf8::decode_before(text_, at).size;
      thread = link.tags == 0 ? link.thread : pass(link);
    }
  }
}

}  // namespace tstr::regex
