// The `regsub` operation, which replaces the matches of a regular expression as Tcl's does.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "ops/matches.h"
#include "regex/replacement.h"

namespace tstr::ops {

/// Appends the replacement for a match, given its text and that of each group.
struct Command {
  std::function<void(std::span<const std::string_view> match, Buffer& out)> append;
  Order order = Order::kAny;
};

/// Edits one input, and deducts the substitutions from `matches.most`.
Edited substitute(regex::Searcher& searcher, const regex::Replacement& replacement,
                  Matches& matches, std::string_view input, Buffer& out);

Edit regsub(const regex::Regex& regex, const Matches& matches,
            std::variant<regex::Replacement, Command> replacement);
Edit count_matches(const regex::Regex& regex, const Matches& matches);

/// Runs the program `words` for each match, with no shell and empty standard input. The match and
/// its groups are further arguments. Its output, without one final newline, is the replacement.
Command run_program(std::vector<std::string> words);

}  // namespace tstr::ops
