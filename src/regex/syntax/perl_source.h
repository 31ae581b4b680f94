// Expresses the Syntax options for PCRE2, as flags if possible and otherwise by rewriting the
// pattern.
#pragma once

#include "regex/syntax/parser.h"

namespace tstr::regex {

/// Its tree is not known yet, and so counts as wider.
PerlSource perl_source(std::string_view text, const Syntax& syntax);

}  // namespace tstr::regex
