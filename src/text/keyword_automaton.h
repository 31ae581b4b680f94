// An Aho-Corasick automaton built from reversed keys. It reads a text from right to left, one step
// per byte, and its state at each position identifies the longest key that starts there.
//
// Shallow states are visited most, so they get a full row of transitions. Once the rows have used
// up their memory budget, deeper states store only their children and a failure link.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tstr {

class KeywordAutomaton {
 public:
  static constexpr uint32_t kNoKey = UINT32_MAX;

  /// No key may be empty. If keys are equal, the first is reported. `row_budget` is in bytes.
  explicit KeywordAutomaton(std::span<const std::string> keys,
                            std::optional<size_t> row_budget = std::nullopt);

  /// Fills `states` for the first states.size() positions of `text`.
  void run(std::string_view text, std::span<uint32_t> states) const;

  static bool has_key(uint32_t state) { return (state & kHasKey) != 0; }
  uint32_t longest_key(uint32_t state) const { return longest_key_[state & ~kHasKey]; }

  /// The longest key that is a proper prefix of `key`, or kNoKey.
  uint32_t shorter_key(uint32_t key) const { return shorter_key_[key]; }

 private:
  static constexpr uint32_t kHasKey = uint32_t{1} << 31;

  void build_trie(std::span<const std::string> keys);
  void link_states(size_t row_budget);
  uint32_t flagged(uint32_t state) const;
  uint32_t step(uint32_t state, char byte) const;
  uint32_t step_without_row(uint32_t state, uint8_t byte) const;

  size_t longest_size_ = 0;
  std::array<uint8_t, 256> column_{};  // Bytes that are in no key share column 0.
  size_t columns_ = 1;
  uint32_t rows_ = 0;
  std::vector<uint32_t> table_;

  // By state, in breadth-first order, so that each state's children are neighbors.
  std::vector<uint8_t> label_;
  std::vector<uint32_t> first_child_;
  std::vector<uint32_t> failure_;
  std::vector<uint32_t> longest_key_;

  std::vector<uint32_t> shorter_key_;
};

}  // namespace tstr
