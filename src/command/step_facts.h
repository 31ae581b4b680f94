// Facts that are collected while a step is built, so that src/advice can check it for mistakes.
#pragma once

#include <string>
#include <vector>

#include "regex/sets/pattern_set.h"
#include "table/fields.h"

namespace tstr {

/// Traces of a spreadsheet in a -table file, whose cells are used exactly as they are written.
struct TableQuirks {
  std::string path;
  std::string key;  ///< The key on the first suspicious line.
  bool has_quotes = false;
  bool has_blanks = false;  ///< If both are false, the file has more than two columns.
};

struct StepFacts {
  struct Exp {
    regex::Regex regex;
    bool inputs_are_lines;
    bool needs_span = false;  ///< Whether it matters where a match ends.
    std::string place;        ///< "FILE:LINE: " if it is from a file, and otherwise empty.

    bool is_tcl() const { return regex.pattern().dialect == regex::Dialect::kTcl; }
  };
  struct Subspec {
    std::string text;
    regex::Regex regex;
    bool all;
    bool is_nested;  ///< Whether it is inside the chain of a -command.
    std::string place;
  };

  std::vector<Exp> patterns;
  std::vector<Subspec> subspecs;
  std::optional<regex::PatternSet> pattern_set;  ///< Set if regexp searches for many patterns.
  std::vector<TableQuirks> table_quirks;
  Separator separator;
  bool inputs_are_lines = false;
  bool has_key_with_newline = false;
  bool has_rule_adding_newline = false;
  bool computes_with_later_field = false;  ///< Whether an EXPR uses $2 or a later field.
};

}  // namespace tstr
