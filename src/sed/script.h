// A parsed sed script. Its commands are in a flat list, with blocks and labels turned into jumps.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "ops/replace/map.h"
#include "regex/regex.h"

namespace tstr::sed {

/// The options and locale settings that affect what a script means.
struct Dialect {
  /// kCorrect is for POSIXLY_CORRECT, and kStrict, which has no extensions, for --posix.
  enum class Posix : uint8_t { kNo, kCorrect, kStrict };

  Posix posix = Posix::kNo;
  bool extended = false;
  bool is_utf8 = false;
  bool sandbox = false;
  char terminator = '\n';

  bool has_extensions() const { return posix != Posix::kStrict; }
};

struct Pattern {
  regex::Regex regex;
  std::string readable;  ///< The pattern as a tstr user would write it, with tstr's classes.
  bool nocase;
  bool multiline;
};

/// The pattern number of an empty pattern, which stands for the last one used.
constexpr size_t kLastPattern = SIZE_MAX;

struct Address {
  enum class Kind : uint8_t {
    kNone,
    kLine,
    kLast,
    kPattern,
    kStep,      ///< number~step
    kFurther,   ///< +number
    kMultiple,  ///< ~number
  };

  Kind kind = Kind::kNone;
  size_t number = 0;  ///< A line number or count, or the index of a pattern.
  size_t step = 0;
};

struct Substitution {
  size_t pattern = kLastPattern;
  std::string replacement;  ///< In Perl's syntax.
  size_t nth = 1;
  bool all = false;
  bool prints = false;
};

struct Command {
  Address first;
  Address last;
  bool negated = false;
  char name = '\0';
  size_t offset = 0;  ///< Its position in the script's text.

  std::string text;              ///< The text of a, i or c with its newline, a label, or a path.
  std::optional<size_t> number;  ///< The argument of q, Q or l.
  size_t target = 0;             ///< The index of the command after a label or a block.
  Substitution substitution;
  ops::Mapping translation;

  bool is_one_of(std::string_view names) const {
    return names.find(name) != std::string_view::npos;
  }
  bool writes_file() const { return is_one_of("wW") || (name == 's' && !text.empty()); }
};

struct Script {
  Dialect dialect;
  bool quiet = false;
  std::vector<Command> commands;
  std::vector<Pattern> patterns;

  /// With -z and the M flag, GNU sed searches each line of the pattern space on its own.
  bool splits_at_nul(size_t pattern) const {
    return dialect.terminator == '\0' && patterns[pattern].multiline;
  }
};

void for_each_nul_separated(std::string_view text, auto visit) {
  for (size_t at = 0, end = 0; at <= text.size(); at = end + 1) {
    end = std::min(text.find('\0', at), text.size());
    visit(text.substr(at, end - at));
  }
}

/// Whether each line's result depends only on that line, and is written only to the main output.
/// Such a script can run on several threads.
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

/// Whether the script only edits every line, so that it can be applied to many lines at once.
inline bool only_edits(const Script& script) {
  return !script.quiet && script.dialect.terminator == '\n' && is_stateless(script) &&
         std::all_of(script.commands.begin(), script.commands.end(), [](const Command& command) {
           return command.first.kind == Address::Kind::kNone && !command.negated &&
                  command.is_one_of("sy") && !command.substitution.prints;
         });
}

}  // namespace tstr::sed
