// Searches for many patterns at once. The result is always the same as that of trying each one, but
// plain texts are found together by a LiteralList, and a CandidateFilter rules out most of the
// rest.
#pragma once

#include <functional>
#include <unordered_map>

#include "regex/sets/candidate_filter.h"
#include "regex/sets/literal_list.h"

namespace tstr::regex {

/// A copy has its own searchers, so it can be used by another thread.
class PatternSet {
 public:
  static constexpr uint32_t kNoPattern = UINT32_MAX;

  struct Match {
    Span span;
    uint32_t number = kNoPattern;
    Searcher* searcher = nullptr;  ///< Null if the pattern is plain text.

    size_t groups() const { return searcher == nullptr ? 0 : searcher->pattern().groups; }
    Span group(size_t which) const {
      return which == 0 ? span : which <= groups() ? searcher->group(which) : Span{};
    }
  };

  struct Line {
    std::string_view text;  ///< Without its LF.
    uint32_t first_match = kNoPattern;
  };

  explicit PatternSet(PatternList patterns);

  const PatternList& list() const { return *list_; }
  /// For a pattern that is plain text, the result stays valid only until the next call.
  Regex& regex(uint32_t number);

  bool matches(const Subject& subject);
  /// The lowest number, from `least` on, of a pattern that matches. kNoPattern if there is none.
  uint32_t first_match(const Subject& subject, uint32_t least = 0);

  /// Calls `visit` for each match, while it returns true. Of the next match of each pattern, it
  /// takes the leftmost, then the longest, then the first in the list, and continues after that.
  void for_each(const Subject& subject, const std::function<bool(const Match&)>& visit);

  /// Appends the lines of a block that hold a match, without their LFs.
  void find_lines(std::string_view lines, std::vector<std::string_view>& found);
  /// Returns every line of a block, with the first pattern that matches it.
  std::span<const Line> classify_lines(std::string_view lines);

 private:
  uint32_t first_matching_regex(const Subject& subject, uint32_t least, uint32_t limit);
  void search_lines(std::string_view lines, bool needs_first);
  void try_on_lines(uint32_t number, std::span<const uint32_t> indices);
  void try_on_all_lines(uint32_t number, std::string_view lines);

  std::shared_ptr<const PatternList> list_;
  LiteralList literals_;
  CandidateFilter filter_;
  // By number.
  std::unordered_map<uint32_t, Regex> in_use_;
  std::unordered_map<uint32_t, Regex> literals_in_use_;

  // The state of search_lines().
  std::vector<Line> lines_;
  std::vector<std::vector<uint32_t>> lines_to_try_;  // For each regex.
  std::vector<uint32_t> tried_;
  Buffer gathered_;
  std::vector<std::string_view> found_;
};

}  // namespace tstr::regex
