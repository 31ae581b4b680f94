// Turns the translation of a sed script or an awk program into the command that --explain prints.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace tstr::cli {

/// `words` are tstr's arguments, without the files. Throws ScriptError if tstr would refuse them.
std::string explanation(std::vector<std::string> words, std::span<const std::string> files);

}  // namespace tstr::cli
