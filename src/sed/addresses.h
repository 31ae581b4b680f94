// Decides which lines the addresses of a sed script select, and tracks which ranges are open.
#pragma once

#include "sed/block_matches.h"

namespace tstr::sed {

class Addresses {
 public:
  explicit Addresses(const Script& script);

  /// For the start of an input whose lines count from 1.
  void reset();
  /// Whether the command at `index` is to run on this line. `input` is asked whether it is the
  /// last.
  bool selects(size_t index, size_t line, std::string_view text, Input& input);
  bool is_in_range(size_t index) const { return ranges_[index].state == State::kOpen; }

  /// What a script's addresses make of the lines from one on, while no watched pattern matches.
  struct Forecast {
    std::vector<size_t> watched;
    size_t until =
        SIZE_MAX;  ///< The first line for which it does not hold. Nor does it for the last.
  };
  /// Nothing if it cannot tell.
  std::optional<bool> forecast(size_t index, size_t line, Forecast& forecast) const;

  /// The number of the pattern that `pattern` stands for, which becomes the last one used.
  size_t use(size_t pattern);
  regex::Regex& regex(size_t pattern) { return regexes_[pattern]; }
  BlockMatches& in_block() { return in_block_; }
  /// Says where the line that is in the pattern space lies, just before those at hand; or null,
  /// once the pattern space is no longer that line.
  void set_source(const char* line, size_t generation = 0) {
    source_ = line;
    source_generation_ = generation;
  }

 private:
  enum class State : uint8_t { kWaiting, kOpen, kClosed };
  struct Range {
    State state = State::kWaiting;
    size_t end = 0;  // Of one that ends at a line with a known number.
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
};

/// Adds a pattern to those that are watched. Returns false if it is not known which it is.
bool watch(size_t pattern, Addresses::Forecast& forecast);

}  // namespace tstr::sed
