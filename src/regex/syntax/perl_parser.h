// Parses Perl patterns. PCRE2 decides what is valid, and the pattern is then also parsed into a
// tree so that tstr's own engines can run it. A feature that the tree cannot express is replaced by
// something that matches more, so that those engines can still rule out text.
#pragma once

#include "regex/syntax/parser.h"

namespace tstr::regex {

Parsed parse_perl(std::string_view text, const Syntax& syntax);

}  // namespace tstr::regex
