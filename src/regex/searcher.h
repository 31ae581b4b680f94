// Searches a text, sending each search to the fastest engine that can handle the pattern:
//
//   one repeated class          ClassRuns
//   simple sequences            DirectMatcher, at the positions that the Prefilter finds
//   other regular patterns      TaggedDfa, at those positions if they are rare
//   all other Tcl patterns      ExactEngine, likewise
//   all other Perl patterns     Pcre2Engine
//
// An RE2 pattern goes to Re2Engine instead. If it has an assertion that RE2 lacks, it goes to the
// first three engines, and then to NfaSimulator.
//
// Trying one start position after another can take quadratic time, so it has a budget ("fuel") in
// proportion to the size of the text. When that runs out, a linear search takes over.
#pragma once

#include <memory>
#include <vector>

#include "regex/engines/class_runs.h"
#include "regex/engines/direct.h"
#include "regex/engines/tagged_dfa.h"
#include "regex/filters/prefilter.h"
#include "text/line_ends.h"

namespace tstr::regex {

class ExactEngine;
class NfaSimulator;
class Pcre2Engine;
class Re2Engine;
class TailFilter;

/// Which optional engines may be used. ExactEngine, PCRE2 and NfaSimulator are always
/// available.
struct Engines {
  bool class_runs = true;
  bool direct = true;
  bool prefilter = true;
  bool tagged = true;
  bool re2 = true;
};

/// Searches one subject at a time, in one thread.
class Searcher {
 public:
  explicit Searcher(Pattern pattern, const Engines& engines = {});
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;
  ~Searcher();

  const Pattern& pattern() const { return pattern_; }

  /// Whether it can use anything other than a single pass of an automaton.
  bool has_shortcuts() const { return tries_starts_ || class_runs_; }
  bool uses_re2() const { return uses_re2_; }
  Clock::duration building_time() const;

  void bind(const Subject& subject);

  /// The leftmost match at or after `from`, which is no earlier than the end of the last.
  Span find(size_t from) {
    return is_packed_ ? unpacked(search(packed_.packed_offset(from))) : search(from);
  }

  /// Lets the next search start anywhere after the start of the last match.
  void forget_last_match();

  /// Whether find_at() can be used on this subject.
  bool can_find_at() const { return !needs_pcre2_; }
  /// The match that starts exactly at `at`. Trying every position in turn takes linear time.
  Span find_at(size_t at);

  /// Binds the subject, and returns whether it has a match.
  bool has_match(const Subject& subject);

  /// Finds the match that follows `last` when all the matches are wanted.
  Span find_after(const Subject& subject, Span last) {
    if (last.size() == 0) return find_after_empty(subject, last.end);
    const Span match = find(last.end);
    // As in Go, an RE2 pattern has no empty match directly after another match.
    const bool is_skipped = match.end == last.end && pattern_.dialect == Dialect::kRe2;
    return is_skipped ? find_after_empty(subject, last.end) : match;
  }

  /// Returns a group of the last match. The groups are located only when one is requested.
  Span group(size_t number) {
    return is_packed_ ? unpacked(found_group(number)) : found_group(number);
  }

  /// Calls `visit(match)` for each non-overlapping match, while it returns true.
  void for_each(const Subject& subject, auto visit) {
    if (class_runs_ && subject.origin == 0 && !pattern_.takes_any_line_end &&
        class_runs_->suits(subject.text)) {
      finder_ = Finder::kClassRuns;
      return class_runs_->for_each(subject.text, [&](Span run) { return visit(groups_[0] = run); });
    }
    bind(subject);
    for (Span match = find(subject.origin); match.found() && visit(match);)
      match = find_after(subject, match);
  }

 private:
  enum class Finder : uint8_t { kClassRuns, kDirect, kUndissected, kDissected };

  Span find_after_empty(const Subject& subject, size_t at);
  Span search(size_t from);
  Span found_group(size_t number) {
    if (finder_ == Finder::kDirect) return direct_->group(number);
    if (number > 0 && finder_ == Finder::kUndissected) dissect();
    return groups_[finder_ == Finder::kClassRuns ? 0 : number];
  }
  Span unpacked(Span span) const;
  bool try_starts(size_t& from);
  bool run_automaton(size_t from, TaggedDfa::Start start);
  bool tree_matches();
  bool run_pcre2(size_t from, bool must_move);
  bool suits_re2(size_t from);
  bool simulate(size_t from, bool is_anchored);
  Re2Engine& re2();
  ExactEngine& exact();
  void dissect();

  Pattern pattern_;
  bool uses_re2_;
  bool tries_tagged_;
  bool only_at_start_;
  bool tries_starts_;
  std::unique_ptr<ClassRuns> class_runs_;
  std::unique_ptr<DirectMatcher> direct_;
  std::unique_ptr<Prefilter> prefilter_;
  std::unique_ptr<TailFilter> tail_filter_;
  std::unique_ptr<TaggedDfa> tagged_;
  Clock::duration abandoned_building_time_{};  // Of a TaggedDfa that gave up, and was freed.
  std::unique_ptr<ExactEngine> exact_;
  std::unique_ptr<Pcre2Engine> pcre2_;
  std::unique_ptr<Re2Engine> re2_;
  std::unique_ptr<NfaSimulator> simulator_;

  PackedLines packed_;
  bool is_packed_ = false;
  Subject subject_;         // As the engines see it.
  size_t first_start_ = 0;  // No match starts earlier.
  size_t starts_end_ = 0;   // No match starts here or later.
  ptrdiff_t fuel_ = 0;
  bool tagged_is_bound_ = false;
  bool exact_is_bound_ = false;
  bool needs_pcre2_ = false;
  bool pcre2_is_bound_ = false;
  bool re2_is_bound_ = false;
  bool simulator_is_bound_ = false;
  bool needs_dead_ends_ = false;  // True if only engines that remember dead ends may be used.
  size_t re2_searches_ = 0;       // In this subject.
  Finder finder_ = Finder::kUndissected;
  std::vector<Span> groups_;
};

}  // namespace tstr::regex
