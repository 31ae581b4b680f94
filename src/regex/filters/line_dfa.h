// A DFA that finds which lines contain a match, but not where. It leaves a line at the first
// accepting state. Each step of a DFA waits for the previous table lookup, so four parts of the
// text are read at once, byte by byte, with a single branch for all the special cases.
//
// It ignores lookaheads and approximates back references, so it may then report too many lines.
#pragma once

#include <array>
#include <unordered_map>
#include <vector>

#include "regex/automata/build_cost.h"
#include "regex/automata/dfa.h"

namespace tstr::regex {

class LineDfa {
 public:
  /// For a pattern that is confined to lines.
  explicit LineDfa(const Pattern& pattern);

  /// Appends the lines of `stretches` that match, each with its LF. Returns false, with nothing
  /// done, once the pattern has proved to need too many states.
  bool find(std::span<const std::string_view> stretches, std::vector<std::string_view>& found);
  Clock::duration building_time() const { return cost_.time(); }

 private:
  static constexpr size_t kStreams = 4;
  // A cell holds the offset of the next state's row, or one of these.
  static constexpr uint32_t kSpecial = uint32_t{1} << 31;
  static constexpr uint32_t kUnknown = kSpecial;
  static constexpr uint32_t kMatch = kSpecial + 1;
  static constexpr uint32_t kByCharacters = kSpecial + 2;  // The table cannot read this line.

  /// A state of the Dfa, and what has been read of the next character.
  struct State {
    uint32_t base;
    char32_t least = 0;   ///< The smallest character that it can become.
    uint8_t missing = 0;  ///< How many of its bytes are still to come.
    uint8_t size = 0;     ///< Its full size, while that restricts the next byte.
  };

  struct Stream {
    const char* at = nullptr;
    std::string_view stretch;
    std::span<const std::string_view> later;
    uint32_t row = 0;
    std::vector<std::string_view> found;

    const char* end() const { return stretch.data() + stretch.size(); }
    void move_to(const char* place, size_t its_row) {
      at = place;
      row = static_cast<uint32_t>(its_row);
    }
  };

  void start_table(bool is_wide);
  uint32_t row_of(const State& state);
  uint32_t cell_for(const State& from, uint8_t byte);
  uint32_t cell_for_character(uint32_t base, char32_t code);
  bool is_too_costly();
  bool matches_by_characters(std::string_view line);
  /// Handles special cells until the next step is an ordinary one. Returns false if it must stop.
  bool settle(Stream& stream);
  void run_all();
  void run_one(Stream& stream);

  Pattern pattern_;
  SharedNfa shared_;
  Dfa dfa_;
  BuildCost cost_;
  CacheAllowance allowance_{pattern_.cache_budget};
  bool has_given_up_ = false;

  // Non-ASCII bytes make each row several times wider, so they get columns only if they are common.
  bool is_wide_ = false;
  size_t bytes_read_ = 0;
  size_t bytes_by_characters_ = 0;
  uint32_t width_ = 0;
  std::array<uint16_t, 256> columns_{};
  std::vector<uint32_t> table_;
  std::vector<State> states_;
  std::unordered_map<uint64_t, uint32_t> rows_;
  std::array<Stream, kStreams> streams_;
};

}  // namespace tstr::regex
