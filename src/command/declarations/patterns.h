// The switches and helpers for regular expressions that `regsub` and `regexp` share.
#pragma once

#include "command/arguments.h"
#include "command/declarations/tasks.h"

namespace tstr {

inline std::vector<Switch> with_syntax_switches(std::vector<Switch> switches) {
  switches.insert(switches.end(),
                  {
                      kNocase,
                      {"literal", "", "EXP is plain text, as is any SUBSPEC"},
                      {"expanded", "", "white space and # comments in EXP are ignored"},
                      {"line", "", "both -linestop and -lineanchor"},
                      {"linestop", "", ". and [^x] do not match a newline"},
                      {"lineanchor", "", "^ and $ also match after and before a newline"},
                      {"start", "INDEX", "search from this character on"},
                  });
  return switches;
}

inline regex::Regex pattern(const Arguments& a) {
  const bool literal = a.has("literal");
  return a.regex(literal ? a.text(0) : a.operand(0),
                 {.literal = literal,
                  .nocase = a.folding() != Folding::kNone,
                  .expanded = a.has("expanded"),
                  .line_stop = a.has("line") || a.has("linestop"),
                  .line_anchor = a.has("line") || a.has("lineanchor")});
}

/// For a step that uses the matched text, and not just whether there is a match.
inline regex::Regex pattern_for_spans(const Arguments& a) {
  regex::Regex regex = pattern(a);
  a.context().facts.patterns.back().needs_span = true;
  return regex;
}

}  // namespace tstr
