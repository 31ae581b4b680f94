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
constexpr Switch kAscii{
    .name = "ascii",
    .help = "with -nocase, ignore case only for ASCII letters, which are compared as uppercase",
    .needs = "nocase"};
constexpr Switch kOnly{"only", "", "print only the lines in which something was replaced"};
constexpr Switch kKeep{"keep", "",
                       "print a line unchanged if it does not contain the separator, as cut does"};
constexpr Switch kPair{
    .name = "pair",
    .values = "KEY VALUE",
    .help = "give one key and its value as literal text, instead of MAPPING (can be repeated)",
    .repeats = Repeats::kEachCounts,
    .replaces_operand = true};
constexpr Switch kTable{.name = "table",
                        .values = "FILE",
                        .help =
                            "read the pairs from FILE instead of MAPPING; each line has a key, a "
                            "tab and a value, or FILE is a .csv file with two columns",
                        .repeats = Repeats::kEachCounts,
                        .replaces_operand = true};
constexpr Switch kArray{
    .name = "array",
    .values = "ARRAY",
    .help = "read the pairs from a tarray file instead of MAPPING; longer keys are tried first",
    .repeats = Repeats::kEachCounts,
    .replaces_operand = true};

constexpr Switch kGraphemes{
    "graphemes", "", "treat a letter with its accents, or a compound emoji, as one character"};

inline ops::Unit unit(const Arguments& a) {
  return a.has("graphemes") ? ops::Unit::kGrapheme : ops::Unit::kCodePoint;
}

// The rest is shared by the operations that take patterns.
inline std::vector<Switch> with_syntax_switches(std::vector<Switch> switches) {
  switches.insert(
      switches.end(),
      {
          kNocase,
          {"literal", "", "treat the operands as literal text, with no special characters"},
          {"words", "", "match only where there is no word character on either side, like grep -w"},
          {"w", "", "short for -words"},
          {"entire", "", "match only a whole line or field, like grep -x"},
          {"x", "", "short for -entire"},
          {.name = "expanded",
           .help = "ignore whitespace and # comments in the pattern",
           .excludes = "re2"},
          {"linestop", "", "keep . and [^x] from matching a newline"},
          {"lineanchor", "", "let ^ and $ match at each line, in a record that has several"},
          {"line", "",
           "turn on both -linestop and -lineanchor, for use with -whole, -paragraphs or -z"},
          {"start", "INDEX", "start searching at this position"},
      });
  return switches;
}

inline regex::Extent extent(const Arguments& a) {
  return a.has("entire") || a.has("x")  ? regex::Extent::kEntire
         : a.has("words") || a.has("w") ? regex::Extent::kWords
                                        : regex::Extent::kAny;
}

inline regex::Syntax syntax(const Arguments& a) {
  return {.literal = a.has("literal"),
          .nocase = a.folding() != Folding::kNone,
          .expanded = a.has("expanded"),
          .line_stop = a.has("line") || a.has("linestop"),
          .line_anchor = a.has("line") || a.has("lineanchor"),
          .extent = extent(a)};
}

inline regex::Regex pattern(const Arguments& a) {
  return a.regex(a.has("literal") ? a.text(0) : a.operand(0), syntax(a));
}

/// For a step that uses the matched text, and not just whether there is a match.
inline regex::Regex pattern_for_spans(const Arguments& a) {
  regex::Regex regex = pattern(a);
  a.context().facts.patterns.back().needs_span = true;
  return regex;
}

}  // namespace tstr
