// Rewrites one of awk's regular expressions in tstr's syntax, without changing what it matches.
#pragma once

#include "regex/regex.h"

namespace tstr::translate {

struct TranslatedPattern {
  std::string text;
  regex::Regex regex;
};

/// Throws a ScriptError at `offset` if the pattern is invalid, or tstr has no equivalent.
TranslatedPattern translate_awk_pattern(std::string_view text, size_t offset);

}  // namespace tstr::translate
