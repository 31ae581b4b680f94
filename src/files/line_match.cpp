#include "files/line_match.h"

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "system/terminal.h"
#include "util/message.h"
#include "util/utf8.h"

namespace tstr {
namespace {

struct LinePair {
  size_t old_index = 0;
  size_t new_index = 0;
};

/// Returns the lines that occur exactly once in each text, in the order of the old text.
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

/// Returns the longest subsequence of `pairs` that is also in the order of the new text.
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

/// Matches the lines between two anchors: first their common suffix, and then the rest by position.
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

/// Finds the lines common to two texts, in O(n log n). Like patience diff, it anchors on lines that
/// occur once in each, so the diff is short for real edits but not always the shortest.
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

/// Splits `text` into lines, each including its LF.
std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  for (; !text.empty(); text.remove_prefix(lines.back().size()))
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
  return lines;
}

}  // namespace

std::string signed_line(char sign, std::string_view line, std::string_view other, bool color) {
  if (line.ends_with('\n')) line.remove_suffix(1);
  if (other.ends_with('\n')) other.remove_suffix(1);
  if (!color || sign == ' ') return cat(sign, line);
  auto begin = static_cast<size_t>(
      std::mismatch(line.begin(), line.end(), other.begin(), other.end()).first - line.begin());
  while (!utf8::is_boundary(line, begin)) --begin;
  const auto shared = static_cast<ptrdiff_t>(begin);
  auto end = static_cast<size_t>(line.rend() - std::mismatch(line.rbegin(), line.rend() - shared,
                                                             other.rbegin(), other.rend() - shared)
                                                   .first);
  while (!utf8::is_boundary(line, end)) ++end;
  const std::string_view code = sign == '+' ? "32" : "31";
  if (begin == end || end - begin == line.size()) return colored(true, code, cat(sign, line));
  return colored(true, code,
                 cat(sign, line.substr(0, begin), "\x1B[7m", line.substr(begin, end - begin),
                     "\x1B[27m", line.substr(end)));
}

void pair_lines(std::string_view old_text, std::string_view new_text,
                const std::function<void(std::string_view line)>& same,
                const std::function<void(Lines removed, Lines added)>& changed) {
  if (old_text == new_text && !old_text.empty() && old_text.find('\n') >= old_text.size() - 1)
    return same(old_text);
  const std::vector<std::string_view> old_lines = lines_of(old_text);
  const std::vector<std::string_view> new_lines = lines_of(new_text);
  LinePair at;
  const auto change_up_to = [&](LinePair end) {
    const Lines removed = Lines(old_lines).subspan(at.old_index, end.old_index - at.old_index);
    const Lines added = Lines(new_lines).subspan(at.new_index, end.new_index - at.new_index);
    if (removed.size() != added.size()) return changed(removed, added);
    for (size_t i = 0; i < removed.size(); ++i) changed(removed.subspan(i, 1), added.subspan(i, 1));
  };
  for (const LinePair pair : match_lines(old_lines, new_lines)) {
    change_up_to(pair);
    same(old_lines[pair.old_index]);
    at = {pair.old_index + 1, pair.new_index + 1};
  }
  change_up_to({old_lines.size(), new_lines.size()});
}

}  // namespace tstr
