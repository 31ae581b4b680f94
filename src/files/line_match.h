// Compares an old and a new text line by line, and formats the lines of a diff.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace tstr {

using Lines = std::span<const std::string_view>;

/// Calls `same` for each unchanged line, and `changed` for the lines between those. If as many
/// lines are added as removed, `changed` is called once for each pair.
void pair_lines(std::string_view old_text, std::string_view new_text,
                const std::function<void(std::string_view line)>& same,
                const std::function<void(Lines removed, Lines added)>& changed);

/// Formats a diff line without its LF. With `color`, highlights what differs from `other`.
std::string signed_line(char sign, std::string_view line, std::string_view other, bool color);

}  // namespace tstr
