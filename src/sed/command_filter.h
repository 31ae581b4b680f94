// Speeds up a script that has hundreds of patterns, by jumping over the commands whose patterns
// cannot match the pattern space.
#pragma once

#include <optional>

#include "regex/sets/candidate_filter.h"
#include "sed/addresses.h"

namespace tstr::sed {

class CommandFilter {
 public:
  /// With fewer patterns than this, it is faster to search whole blocks for each in turn.
  static constexpr size_t kFewestPatterns = 64;

  /// Returns nothing if the script would not be faster with a filter.
  static std::optional<CommandFilter> choose(const Script& script);

  /// Returns the first command, from `index` on, that could have an effect on `text`.
  size_t skip(size_t index, std::string_view text, Addresses& addresses);

 private:
  /// A guarded command does nothing unless its pattern matches. Consecutive ones form a run, which
  /// also ends after a {.
  struct Guard {
    uint32_t command;
    uint32_t last_in_run;  ///< The index of a guard.
    size_t pattern;
  };

  CommandFilter(const Script& script, std::vector<Guard> guards,
                std::span<const regex::Pattern* const> patterns);

  const Script* script_;
  std::vector<Guard> guards_;
  std::vector<std::optional<uint32_t>> guard_of_;  // By command.
  regex::CandidateFilter filter_;
  regex::CandidateFilter::Indices candidates_;
  size_t text_version_ = SIZE_MAX;  // Of the pattern space that the candidates are for.
};

}  // namespace tstr::sed
