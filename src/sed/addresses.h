// Decides which lines the addresses of a sed script select, and tracks which ranges are open.
#pragma once

#include <utility>

#include "regex/matching_lines.h"
#include "sed/input.h"

namespace tstr::sed {

/// Caches which buffered lines each pattern matches, by searching them all when first asked.
class BlockMatches {
 public:
  explicit BlockMatches(size_t patterns) : found_(patterns) {}

  /// Call this when switching to another Input.
  void forget() {
    generation_ = SIZE_MAX;
    for (Found& found : found_) found.generation = SIZE_MAX;
  }

  /// Whether there are enough buffered lines to be worth searching all at once.
  bool covers(const Input& input) {
    if (generation_ == input.generation()) return is_worth_it_;
    constexpr size_t kWorthSearching = size_t{8} << 10;
    generation_ = input.generation();
    return is_worth_it_ = input.buffered().size() >= kWorthSearching && input.has_lines();
  }

  /// Returns the start of the first matching line, or the end of `lines`, or null if the search
  /// failed. `lines` must extend to the end of the buffered lines.
  const char* next(size_t pattern, regex::Regex& regex, std::string_view lines) {
    Found& found = found_[pattern];
    if (std::exchange(found.generation, generation_) != generation_) {
      try {
        found.lines.search(regex, lines);
      } catch (const Error&) {
        // The script might never apply this pattern to the line that caused the error.
        is_worth_it_ = false;
      }
    }
    if (!is_worth_it_) return nullptr;
    const char* const first = found.lines.first_from(lines.data());
    return first != nullptr ? first : lines.data() + lines.size();
  }

 private:
  struct Found {
    size_t generation = SIZE_MAX;
    regex::MatchingLines lines;
  };

  std::vector<Found> found_;
  size_t generation_ = SIZE_MAX;
  bool is_worth_it_ = false;
};

class Addresses {
 public:
  explicit Addresses(const Script& script);

  /// Resets the ranges, for an input whose line numbers start again at 1.
  void reset();
  /// Whether the command at `index` runs on this line. `input` tells whether it is the last.
  bool selects(size_t index, size_t line, std::string_view text, Input& input);
  bool is_in_range(size_t index) const { return ranges_[index].state == State::kOpen; }

  /// The conditions under which the addresses keep selecting the same commands: no `watched`
  /// pattern matches, and the line comes before `until` and is not the last.
  struct Forecast {
    std::vector<size_t> watched;
    size_t until = SIZE_MAX;
  };
  /// Predicts whether a command runs from `line` on, and adds the conditions. Nullopt if unknown.
  std::optional<bool> forecast(size_t index, size_t line, Forecast& forecast) const;

  /// Resolves kLastPattern, records the pattern as the last one used, and returns its number.
  size_t use(size_t pattern);
  regex::Regex& regex(size_t pattern) { return regexes_[pattern]; }
  BlockMatches& in_block() { return in_block_; }
  /// Records where the line in the pattern space is in the input buffer, just before the unread
  /// lines. Pass null once the pattern space has changed.
  void set_source(const char* line, size_t generation = 0) {
    source_ = line;
    source_generation_ = generation;
    ++text_version_;
  }
  /// A number that changes whenever the pattern space does.
  size_t text_version() const { return text_version_; }

 private:
  enum class State : uint8_t { kWaiting, kOpen, kClosed };
  struct Range {
    State state = State::kWaiting;
    size_t end = 0;  // The last line, if the range ends at a known line number.
  };

  bool matches(const Address& address, size_t line, std::string_view text, Input& input);
  bool pattern_matches(size_t pattern, std::string_view text, const Input& input);
  bool range_selects(size_t index, size_t line, std::string_view text, Input& input);

  const Script& script_;
  std::vector<regex::Regex> regexes_;
  std::vector<Range> ranges_;
  size_t last_used_ = kLastPattern;
  BlockMatches in_block_;
  const char* source_ = nullptr;
  size_t source_generation_ = 0;
  size_t text_version_ = 0;
};

/// Adds a pattern to the watched ones. Returns false for an empty pattern that cannot be resolved.
bool watch(size_t pattern, Addresses::Forecast& forecast);

}  // namespace tstr::sed
