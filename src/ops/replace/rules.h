// The forms of `regsub` and `lookup` that take many rules, each a pattern with its replacement.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ops/matches.h"
#include "regex/replacement.h"

namespace tstr::ops {

struct Rules {
  regex::PatternSet patterns;
  /// One for each pattern. They are shared by the copies that the threads make.
  std::shared_ptr<const std::vector<regex::Replacement>> replacements;
};

/// Applies each rule in turn to the result of the one before. `matches` applies to each separately.
Edit regsub(const Rules& rules, const Matches& matches);
/// Outputs the number of substitutions that regsub() would make.
Edit count_matches(const Rules& rules, const Matches& matches);

/// Replaces the whole input with the replacement of the first rule whose pattern is found in it.
/// Any other input becomes `fallback`, if that is set.
Edit lookup(const Rules& rules, const std::optional<std::string>& fallback);

}  // namespace tstr::ops
