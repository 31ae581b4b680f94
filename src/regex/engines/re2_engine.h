// Runs a pattern on RE2, and makes up for the ways in which RE2 sees bytes instead of characters.
#pragma once

#include <array>
#include <memory>
#include <span>

#include "regex/automata/build_cost.h"
#include "regex/automata/cache_budget.h"
#include "regex/subject.h"
#include "regex/syntax/re2_text.h"

namespace tstr::regex {

class Re2Engine {
 public:
  /// can_write_for_re2() must be true for the pattern.
  explicit Re2Engine(const Pattern& pattern);

  Clock::duration building_time() const { return building_time_; }

  void bind(std::string_view text);
  /// This is faster than search(), because it stops as soon as it knows.
  bool has_match(size_t from);
  /// The leftmost match at or after `from`.
  Span search(size_t from);
  /// Sets the other groups, given groups[0].
  void dissect(std::span<Span> groups);

 private:
  /// The pattern can be simplified for some texts. RE2 then compiles it much faster, and needs far
  /// fewer states.
  enum class TextKind : uint8_t { kAny, kAscii, kShortAscii };

  struct Compiled {
    std::unique_ptr<RE2> re2;
    size_t memory = 0;  ///< What each of its DFAs may use, if there is a budget.
    Clock::duration time_lost{};
  };

  Compiled& current() { return compiled_[static_cast<size_t>(kind_)]; }
  const RE2& compiled();
  size_t starting_memory(const Pattern& pattern);
  /// Sets the first `count` of pieces_.
  bool match(size_t from, size_t count);
  void grow_if_slow(Clock::duration taken, size_t bytes);
  Span span_of(re2::StringPiece piece) const;

  const Pattern& pattern_;
  size_t longest_short_text_;
  std::array<Compiled, 3> compiled_;  // By TextKind.
  CacheAllowance allowance_{pattern_.cache_budget};
  std::vector<size_t> group_numbers_;
  std::vector<re2::StringPiece> pieces_;
  Clock::duration building_time_{};

  std::string_view text_;
  TextKind kind_ = TextKind::kAny;
  std::string masked_;
};

}  // namespace tstr::regex
