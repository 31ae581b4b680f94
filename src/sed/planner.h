// Decides whether a sed script can run on several threads, or edit many lines at once.
#pragma once

#include <algorithm>

#include "sed/script.h"

namespace tstr::sed {

/// Whether each line's result depends only on that line, and is written only to the main output.
inline bool is_stateless(const Script& script) {
  return std::all_of(script.commands.begin(), script.commands.end(), [](const Command& command) {
    const bool has_pattern =
        command.first.kind == Address::Kind::kPattern && command.first.number != kLastPattern;
    if (command.last.kind != Address::Kind::kNone ||
        (command.first.kind != Address::Kind::kNone && !has_pattern))
      return false;
    if (command.name == 's')
      return !command.writes_file() &&
             (has_pattern || command.substitution.pattern != kLastPattern);
    return command.is_one_of("{aicbtTdDpPlyz");
  });
}

/// Whether each command edits every line, and nothing else happens.
inline bool only_edits(const Script& script) {
  return !script.quiet && script.dialect.terminator == '\n' && is_stateless(script) &&
         std::all_of(script.commands.begin(), script.commands.end(), [](const Command& command) {
           return command.first.kind == Address::Kind::kNone && !command.negated &&
                  command.is_one_of("sy") && !command.substitution.prints;
         });
}

}  // namespace tstr::sed
