// Compares an old and a new text line by line, and formats the lines of a diff.
#pragma once

#include <functional>
#include <span>
#include <string>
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

/// Each with its LF.
std::vector<std::string_view> lines_of(std::string_view text);

using Lines = std::span<const std::string_view>;

/// Calls `same` for each line that stays, and `changed` for the lines between those. Where as many
/// lines come as go, it is called for each pair.
void pair_lines(std::string_view old_text, std::string_view new_text,
                const std::function<void(std::string_view line)>& same,
                const std::function<void(Lines gone, Lines come)>& changed);

/// A line of a diff, without its end. In color, the part in which it differs from `other` stands
/// out.
std::string signed_line(char sign, std::string_view line, std::string_view other, bool color);

}  // namespace tstr
