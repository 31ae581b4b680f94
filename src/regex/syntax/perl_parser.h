// Perl's patterns. PCRE2 decides what is valid. The regular part of the language is also read into
// the tree, so that the other engines can run it; the rest is widened there, so that they can still
// rule text out.
#pragma once

#include "regex/syntax/parser.h"

namespace tstr::regex {

Parsed parse_perl(std::string_view text, const Syntax& syntax);

}  // namespace tstr::regex
