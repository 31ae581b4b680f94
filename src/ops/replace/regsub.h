// Tcl's `regsub` and `regexp`.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <variant>

#include "ops/operation.h"
#include "regex/regex.h"
#include "regex/replacement.h"
#include "value/index.h"

namespace tstr::ops {

/// Appends the replacement for a match, given its text and that of each group.
struct Command {
  std::function<void(std::span<const std::string_view> match, Buffer& out)> append;
  Order order = Order::kAny;
};

/// Which matches of a subject count.
struct Matches {
  Index start;
  size_t nth = 1;    ///< The first that does,
  bool all = false;  ///< and whether later ones do too.
  /// Tcl's plain substitution of an empty pattern, from the start, puts nothing at the end.
  bool empty_at_end = true;
};

Edit regsub(const regex::Regex& regex, const Matches& matches,
            std::variant<regex::Replacement, Command> replacement);
Edit count_matches(const regex::Regex& regex, const Matches& matches);

Test regexp(const regex::Regex& regex, Index start);

struct InlineFormat {
  bool indices = false;
  std::optional<size_t> group;
};

/// A record for each match: it and its groups, with tabs between.
Expand regexp_inline(const regex::Regex& regex, const Matches& matches, const InlineFormat& format);

}  // namespace tstr::ops
