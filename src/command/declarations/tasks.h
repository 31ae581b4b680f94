// Each file in this directory declares one group of operations, as the help lists them. This header
// names the groups, and holds the switches and helpers that several of them use.
#pragma once

#include "command/arguments.h"
#include "ops/character_indexer.h"

namespace tstr {

Task search_task();
Task replace_task();
Task cut_task();
Task case_task();
Task format_task();
Task fields_task();
Task count_task();
Task tables_task();
Task config_task();

// Switches that several tasks share.
constexpr Switch kNocase{"nocase", "", "ignore case"};
constexpr Switch kAscii{.name = "ascii",
                        .help = "with -nocase, fold only a to z, to upper case, as Gforth does",
                        .needs = "nocase"};
constexpr Switch kOnly{"only", "", "drop the records in which nothing was substituted"};
constexpr Switch kKeep{"keep", "", "a record without the separator passes whole, as in cut"};
constexpr Switch kPair{.name = "pair",
                       .values = "KEY VALUE",
                       .help = "in place of MAPPING: a literal pair; repeatable",
                       .repeats = Repeats::kEachCounts,
                       .replaces_operand = true};
constexpr Switch kTable{.name = "table",
                        .values = "FILE",
                        .help = "in place of MAPPING: KEY, tab, VALUE on each line, or a .csv file",
                        .repeats = Repeats::kEachCounts,
                        .replaces_operand = true};
constexpr Switch kArray{.name = "array",
                        .values = "ARRAY",
                        .help = "in place of MAPPING: a tarray file, longer keys first",
                        .repeats = Repeats::kEachCounts,
                        .replaces_operand = true};

constexpr Switch kGraphemes{"graphemes", "", "count what a reader sees as one character"};

inline ops::Unit unit(const Arguments& a) {
  return a.has("graphemes") ? ops::Unit::kGrapheme : ops::Unit::kCodePoint;
}

// The rest is shared by `regsub` and `regexp`.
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
