// Operations that replace keys by their values.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ops/operation.h"
#include "scan/keywords.h"

namespace tstr::ops {

/// Keys and values, the earlier of which win.
using Mapping = std::vector<std::pair<std::string, std::string>>;

/// Replaces keys anywhere in the subject, in one pass. Empty keys are ignored. With `any_line_end`,
/// a newline in a key matches CRLF too.
Edit map(Mapping&& mapping, const KeywordOptions& options, bool any_line_end = false);

/// Replaces a subject that is a key; any other becomes `fallback`, if there is one.
Edit lookup(Mapping&& mapping, Folding folding, std::optional<std::string> fallback);

}  // namespace tstr::ops
