// The switches of a step, put into what PCRE2 is given: as options, or else by respelling.
#pragma once

#include "regex/syntax/parser.h"

namespace tstr::regex {

/// Its tree is not known yet, and so counts as wider.
PerlSource perl_source(std::string_view text, const Syntax& syntax);

}  // namespace tstr::regex
