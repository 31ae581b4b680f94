// A DFA that finds a match and its groups in one pass. A state is a list of NFA threads in
// backtracking order. A transition records which thread each new one came from, and which tags
// (group boundaries) it passed. The scan logs only transitions that tag or reorder threads, with
// one entry for a run of the same transition, and then traces the winning thread back through the
// log.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <unordered_map>

#include "regex/automata/alphabet.h"
#include "regex/automata/build_cost.h"
#include "regex/automata/cache_budget.h"
#include "regex/automata/dead_ends.h"
#include "regex/automata/program.h"

namespace tstr::regex {

class TaggedDfa {
 public:
  enum class Result : uint8_t { kMatch, kNoMatch, kGaveUp };
  enum class Start : uint8_t { kAnywhere, kHere, kHereButNotEmpty };

  /// Program::can_run() must be true for the pattern.
  explicit TaggedDfa(const Pattern& pattern);

  /// Whether a search sets all groups, and not only the match.
  bool sets_groups() const { return sets_groups_; }
  /// The bytes read since the subject was bound.
  size_t work() const { return work_; }
  Clock::duration building_time() const { return cost_.time(); }

  void bind(std::string_view text);
  /// `from` is no earlier than the end of the last match. It gives up if it needs too many states,
  /// or too long a trace.
  Result search(size_t from, Start start, std::span<Span> groups);

 private:
  static constexpr char32_t kEndOfRank = UINT32_MAX;  // After the threads that share a start.
  static constexpr uint32_t kFromStart = UINT32_MAX;
  // Flags on the number of a transition.
  static constexpr uint32_t kMatched = uint32_t{1} << 31;
  static constexpr uint32_t kDead = uint32_t{1} << 30;
  static constexpr uint32_t kIdle = uint32_t{1} << 29;  // No thread is left, so no trace is needed.
  static constexpr uint32_t kTraced = uint32_t{1} << 28;
  static constexpr uint32_t kUnknown = UINT32_MAX;

  struct State {
    Side behind;
    bool seeking;  ///< Whether a match may still start further on.
    std::u32string threads;
    bool may_end = true;
  };

  /// How a thread, or the match, came about.
  struct Link {
    uint32_t thread;  ///< In the state before.
    uint32_t tags;    ///< Where its list starts in tags_.
    bool operator==(const Link&) const = default;
  };

  struct Cell {
    uint32_t row = 0;
    uint32_t transition = kUnknown;  ///< Where its links start: the match's, then each thread's.
  };

  struct Step {
    size_t first;  ///< Where the first and the last of its characters start.
    size_t last;
    uint32_t transition;
  };

  uint32_t row_of(State state);
  uint32_t start_row(size_t from, Start start);
  uint32_t number_of(std::span<const uint32_t> tags);
  Cell make_cell(uint32_t row, uint32_t column);
  bool is_too_costly(size_t steps);
  size_t skip_idle(size_t at, uint32_t& row) const;
  void trace_back(Step match, size_t steps, std::span<Span> groups) const;

  const Pattern& pattern_;
  Alphabet alphabet_;
  bool sets_groups_;
  Program program_;
  BuildCost cost_;
  CacheAllowance allowance_{pattern_.cache_budget};
  uint32_t edge_column_;

  std::array<std::array<uint32_t, 4>, 3> start_rows_{};  // By Start and Side.
  std::vector<Cell> table_;
  std::vector<State> states_;
  std::unordered_map<std::u32string, uint32_t> rows_;
  std::unordered_map<std::u32string, uint32_t> transitions_;
  std::vector<Link> links_;
  std::map<std::vector<uint32_t>, uint32_t> tag_lists_;
  std::vector<uint32_t> tags_{0};  // Each list is its size, and then its tags.

  std::string_view text_;
  size_t work_ = 0;
  std::optional<DeadEnds> dead_ends_;
  std::vector<Step> trace_ = std::vector<Step>(64);
};

}  // namespace tstr::regex
