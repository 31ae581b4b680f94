// A simple backtracking matcher for "flat" patterns, which most patterns are. A flat pattern is a
// sequence of literals, repeated classes, assertions and flat lookaheads, some of them in groups.
//
// Given two ways to match such a pattern from one start, ending each item at the later of its two
// ends gives a third. So in one way, every item ends as late as possible. Backtracking finds it
// first, and it is the match that Tcl chooses, with the same groups. The same is true of the
// earliest ends if every quantifier is non-greedy. A repeat that cannot overlap what follows it is
// never retried.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "regex/subject.h"

namespace tstr::regex {

class DirectMatcher {
 public:
  /// Null if the pattern is not flat.
  static std::unique_ptr<DirectMatcher> compile(const Pattern& pattern);

  /// Tries one start, and spends `fuel` on the way. Returns kNowhere on a match, and otherwise the
  /// next start worth trying: the same one if the fuel ran out.
  size_t attempt(const Subject& subject, size_t start, ptrdiff_t& fuel);

  /// Returns a group of the last match.
  Span group(size_t number) const {
    return {boundaries_[groups_[number].begin], boundaries_[groups_[number].end]};
  }

 private:
  struct Item {
    enum class Kind : uint8_t {
      kLiteral,
      kRun,
      kAssertion,
      kBackref,
      kLookahead
    } kind = Kind::kLiteral;
    bool retried = false;  ///< Whether another length of this run could lead to a match.
    const Node* node = nullptr;
    const CharTable* table = nullptr;
    size_t min = 1;
    size_t max = 1;
    std::string literal;
    std::vector<std::unique_ptr<DirectMatcher>> branches;  ///< Of a lookahead.
  };

  DirectMatcher(const Pattern& pattern, const Node& root, size_t groups);
  static std::unique_ptr<DirectMatcher> compile(const Pattern& pattern, const Node& root,
                                                size_t groups);
  bool add_lookahead(const Node& node);
  bool looks_ahead(const Subject& subject, const Item& item, size_t at, ptrdiff_t& fuel) const;
  bool add(const Node& node);
  void add_run(const Node& set, size_t min, size_t max);
  bool ends_unambiguously(size_t run) const;

  bool advance(const Subject& subject, size_t index, size_t& at, ptrdiff_t& fuel);
  bool retry(std::string_view text, size_t index, size_t& at);

  const Pattern& pattern_;
  bool shortest_;
  std::vector<Item> items_;
  std::map<size_t, CharTable> tables_;  // By set.
  std::vector<Span> groups_;            // As ranges of item indices.
  size_t sealed_ = 0;                   // Literals are not merged into items before this.
  size_t leading_run_ = kNowhere;       // An unbounded run that only assertions precede.

  std::vector<size_t> boundaries_;  // Where each item starts, and the last ends.
  std::vector<size_t> counts_;      // The characters in each run.
};

}  // namespace tstr::regex
