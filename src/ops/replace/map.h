// Operations that replace literal strings, using a table of keys and values.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ops/operation.h"
#include "text/keywords.h"

namespace tstr::ops {

/// Pairs of a key and a value. If several keys match, the earliest wins.
using Mapping = std::vector<std::pair<std::string, std::string>>;

struct MapOptions {
  KeywordOptions keys;
  bool any_line_end = false;  ///< Whether a newline in a key matches CRLF too.
  bool keeps_case = false;    ///< Whether a value takes the case of the text that it replaces.
};

/// Replaces keys anywhere in the input, in one pass. Empty keys are ignored.
Edit map(Mapping&& mapping, const MapOptions& options);

/// Returns each pair as it is, followed by that pair in each naming style.
Mapping in_all_styles(const Mapping& mapping);

/// Replaces an input that equals a key. Any other input becomes `fallback`, if that is set.
Edit lookup(Mapping&& mapping, Folding folding, std::optional<std::string> fallback);

}  // namespace tstr::ops
