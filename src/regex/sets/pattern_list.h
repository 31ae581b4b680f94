// Collects the patterns of a set. Most lines of a long list are plain text, and those are not
// parsed, so that the list can have millions of them.
#pragma once

#include <optional>
#include <vector>

#include "regex/regex.h"
#include "util/string_list.h"

namespace tstr::regex {

/// A pattern's number is its position in the list.
struct PatternList {
  static constexpr size_t kMostRegexes = 100'000;
  static constexpr size_t kMostBytes = size_t{1} << 30;

  explicit PatternList(Syntax given);

  /// Returns the parsed pattern, or null if it is plain text. Fails if it is invalid.
  const Regex* add(std::string_view text);

  Syntax syntax;
  StringList texts;
  size_t bytes = 0;
  std::vector<uint32_t> literal_numbers;
  std::vector<uint32_t> regex_numbers;
  std::vector<Regex> regexes;  ///< In the same order as their numbers.
};

/// If `text` is a Tcl pattern that is only a long list of plain words joined by |, returns those
/// words. A set of them finds the same matches, and is much quicker to compile.
std::optional<PatternList> words_of_alternation(std::string_view text, const Syntax& syntax);

}  // namespace tstr::regex
