// Expresses the Syntax options for PCRE2, as flags if possible and otherwise by rewriting the
// pattern.
#pragma once

#include "regex/syntax/parser.h"

namespace tstr::regex {

/// The tree has not been built yet, so the result's fidelity is kWider.
PerlSource perl_source(std::string_view text, const Syntax& syntax);

}  // namespace tstr::regex
