// Runs a pattern on RE2, and makes up for the ways in which RE2 sees bytes instead of characters.
#pragma once

#include <memory>
#include <span>

#include "regex/automata/build_cost.h"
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
  bool has_match(size_t from) const;
  /// The leftmost match at or after `from`.
  Span search(size_t from) const;
  /// Sets the other groups, given groups[0].
  void dissect(std::span<Span> groups);

 private:
  Span span_of(re2::StringPiece piece) const;

  std::unique_ptr<RE2> compiled_;
  std::vector<size_t> group_numbers_;
  std::vector<re2::StringPiece> pieces_;
  bool can_be_empty_;
  Clock::duration building_time_{};
  std::string_view text_;
  std::string masked_;
};

}  // namespace tstr::regex
