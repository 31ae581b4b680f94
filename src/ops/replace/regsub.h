// The `regsub` operation, which replaces the matches of a regular expression as Tcl's does.
#pragma once

#include <functional>
#include <span>
#include <variant>

#include "ops/matches.h"
#include "regex/replacement.h"

namespace tstr::ops {

/// Appends the replacement for a match, given its text and that of each group.
struct Command {
  std::function<void(std::span<const std::string_view> match, Buffer& out)> append;
  Order order = Order::kAny;
};

Edit regsub(const regex::Regex& regex, const Matches& matches,
            std::variant<regex::Replacement, Command> replacement);
Edit count_matches(const regex::Regex& regex, const Matches& matches);

}  // namespace tstr::ops
