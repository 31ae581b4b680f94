// Asking tclsh, which is the oracle for the meaning of the operations.
#pragma once

#include <string>
#include <vector>

namespace tstr::testing {

/// Stands for the answer to a command on which tclsh hangs, crashes or runs out of room.
constexpr std::string_view kNoAnswer = "NO ANSWER";

/// Runs each command, given as its words, in one tclsh. A failed one gives ERROR.
std::vector<std::string> ask_tclsh(const std::vector<std::vector<std::string>>& commands,
                                   const std::string& procedures = "");

std::string to_hex(std::string_view bytes);
/// The bytes that each line of `lines` spells.
std::vector<std::string> from_hex_lines(const std::string& lines);

}  // namespace tstr::testing
