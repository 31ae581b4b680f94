// Which lines a diff can leave as they are, where a record has become several.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace tstr {

struct LinePair {
  size_t old_index = 0;
  size_t new_index = 0;
};

/// Lines common to two texts, in order, in O(n log n). It anchors on those that occur once in each,
/// as patience diff does, so the result is short for real edits but not always the shortest.
std::vector<LinePair> match_lines(std::span<const std::string_view> old_lines,
                                  std::span<const std::string_view> new_lines);

}  // namespace tstr
