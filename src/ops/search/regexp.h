// Tcl's `regexp`, which either tests for a regular expression or outputs its matches.
#pragma once

#include <optional>

#include "ops/matches.h"
#include "ops/operation.h"

namespace tstr::ops {

Test regexp(const regex::Regex& regex, Index start);

struct InlineFormat {
  bool indices = false;
  std::optional<size_t> group;
};

/// Outputs a record for each match, with the match and its groups separated by tabs.
OneToMany regexp_inline(const regex::Regex& regex, const Matches& matches,
                        const InlineFormat& format);

}  // namespace tstr::ops
