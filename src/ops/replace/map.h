// Operations that replace literal strings, using a table of keys and values.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ops/operation.h"
#include "text/keywords.h"

namespace tstr::ops {

/// Keys and values, the earlier of which win.
using Mapping = std::vector<std::pair<std::string, std::string>>;

struct MapOptions {
  KeywordOptions keys;
  bool any_line_end = false;  ///< Whether a newline in a key matches CRLF too.
  bool keeps_case = false;    ///< Whether a value takes the case of the text that it replaces.
};

/// Replaces keys anywhere in the subject, in one pass. Empty keys are ignored.
Edit map(Mapping&& mapping, const MapOptions& options);

/// Each pair as it is, and then in each style of naming.
Mapping in_all_styles(const Mapping& mapping);

/// Replaces a subject that is a key; any other becomes `fallback`, if there is one.
Edit lookup(Mapping&& mapping, Folding folding, std::optional<std::string> fallback);

}  // namespace tstr::ops
