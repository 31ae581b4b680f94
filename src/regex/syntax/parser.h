// Parses a regular expression into a tree. It accepts Perl's syntax, RE2's, and Tcl's four flavors:
// advanced (ARE), extended (ERE), basic (BRE) and literal.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "regex/syntax/pattern.h"

namespace tstr::regex {

constexpr size_t kLongestPattern = size_t{1} << 20;
constexpr size_t kDeepestNesting = 250;
constexpr size_t kLargestExpansion = 1'000'000;
constexpr size_t kLargestCount = 255;
constexpr size_t kLargestPosixCount = 32767;

/// What a match must cover, besides matching the pattern.
enum class Extent : uint8_t {
  kAny,
  kWords,   ///< It has no word character directly before or after it.
  kEntire,  ///< It is the whole subject, or a whole line if ^ and $ match at each line.
};

/// Options for parsing. A prefix such as ***= or (?i) in the pattern can override them.
struct Syntax {
  bool literal = false;
  bool nocase = false;
  bool expanded = false;
  bool line_stop = false;
  bool line_anchor = false;
  Dialect dialect = Dialect::kTcl;
  /// For sed and awk: allows larger counts, keeps invalid bytes out of classes, and uses POSIX's
  /// groups.
  bool posix = false;
  bool multiline = false;  ///< As Perl's /m.
  /// If true, a newline also matches CRLF, unless the pattern mentions a carriage return.
  bool any_line_end = false;
  CharClass word_class = CharClass::kWord;
  Extent extent = Extent::kAny;
  std::shared_ptr<CacheBudget> cache_budget;

  /// Whether Tcl's parser reads the pattern.
  bool follows_tcl() const { return literal || dialect == Dialect::kTcl; }
  bool ignores_case_as_tcl() const { return follows_tcl() && dialect != Dialect::kRe2; }
  bool anchors_at_lines() const { return multiline || line_anchor; }
  /// What \w matches in this dialect.
  CharClass dialect_word_class() const {
    if (dialect == Dialect::kTcl) return word_class;
    if (dialect == Dialect::kRe2) return CharClass::kAsciiWord;
    return word_class == CharClass::kWordOrMark ? CharClass::kPerlWordOrMark : CharClass::kPerlWord;
  }
};

struct Parsed {
  Pattern pattern;
  /// The offsets of an ARE's escapes for plain characters, which other tools may read differently.
  std::vector<size_t> character_escapes;
  bool is_advanced = false;  ///< Whether it is an ARE.
  std::multimap<std::string, size_t, std::less<>> group_names;
};

/// Fails with a message that shows the place.
Parsed parse(std::string_view text, const Syntax& syntax);

/// Puts the assertions for the syntax's extent around `root`.
Node within_extent(Node root, const Syntax& syntax);

/// The parts of parse() that handle the other dialects.
Parsed parse_perl(std::string_view text, const Syntax& syntax);
Parsed parse_re2(std::string_view text, const Syntax& syntax);

}  // namespace tstr::regex
