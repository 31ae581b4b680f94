#include "files/line_match.h"

#include <algorithm>
#include <unordered_map>

namespace tstr {
namespace {

using Lines = std::span<const std::string_view>;

/// In the order of the old text.
std::vector<LinePair> unique_to_both(Lines old_lines, Lines new_lines) {
  struct Seen {
    size_t in_old = 0;
    size_t in_new = 0;
    size_t new_index = 0;
  };
  if (old_lines.size() < 2 || new_lines.size() < 2) return {};
  std::unordered_map<std::string_view, Seen> seen(old_lines.size());
  for (const std::string_view line : old_lines) ++seen[line].in_old;
  for (size_t i = 0; i < new_lines.size(); ++i) {
    const auto found = seen.find(new_lines[i]);
    if (found != seen.end()) found->second = {found->second.in_old, found->second.in_new + 1, i};
  }
  std::vector<LinePair> pairs;
  for (size_t i = 0; i < old_lines.size(); ++i) {
    const Seen& counts = seen[old_lines[i]];
    if (counts.in_old == 1 && counts.in_new == 1) pairs.push_back({i, counts.new_index});
  }
  return pairs;
}

/// The most pairs that are in the order of the new text too.
std::vector<LinePair> longest_rising(const std::vector<LinePair>& pairs) {
  std::vector<size_t> tails;  // The pair that best ends a run of each length.
  std::vector<size_t> previous(pairs.size());
  for (size_t i = 0; i < pairs.size(); ++i) {
    const auto place = std::partition_point(tails.begin(), tails.end(), [&](size_t tail) {
      return pairs[tail].new_index < pairs[i].new_index;
    });
    if (place != tails.begin()) previous[i] = place[-1];
    (place == tails.end() ? tails.emplace_back() : *place) = i;
  }
  std::vector<LinePair> run(tails.size());
  for (size_t length = run.size(), i = tails.empty() ? 0 : tails.back(); length > 0;
       i = previous[i])
    run[--length] = pairs[i];
  return run;
}

/// Matches what lies between two anchors from both its ends, and then line for line.
void match_gap(Lines old_lines, Lines new_lines, LinePair begin, LinePair end,
               std::vector<LinePair>& same) {
  const size_t most = std::min(end.old_index - begin.old_index, end.new_index - begin.new_index);
  size_t suffix = 0;
  while (suffix < most &&
         old_lines[end.old_index - suffix - 1] == new_lines[end.new_index - suffix - 1])
    ++suffix;
  for (size_t i = 0; i < most - suffix; ++i) {
    const LinePair pair{begin.old_index + i, begin.new_index + i};
    if (old_lines[pair.old_index] == new_lines[pair.new_index]) same.push_back(pair);
  }
  for (; suffix > 0; --suffix) same.push_back({end.old_index - suffix, end.new_index - suffix});
}

}  // namespace

std::vector<LinePair> match_lines(Lines old_lines, Lines new_lines) {
  std::vector<LinePair> same;
  LinePair begin;
  for (const LinePair anchor : longest_rising(unique_to_both(old_lines, new_lines))) {
    match_gap(old_lines, new_lines, begin, anchor, same);
    same.push_back(anchor);
    begin = {anchor.old_index + 1, anchor.new_index + 1};
  }
  match_gap(old_lines, new_lines, begin, {old_lines.size(), new_lines.size()}, same);
  return same;
}

}  // namespace tstr
