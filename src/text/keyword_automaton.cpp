#include "text/keyword_automaton.h"

#include <algorithm>
#include <deque>

#include "simd/ascii.h"
#include "util/message.h"

namespace tstr {

KeywordAutomaton::KeywordAutomaton(std::span<const std::string> keys,
                                   std::optional<size_t> row_budget)
    : shorter_key_(keys.size(), kNoKey) {
  size_t total = 0;
  std::array<bool, 256> used{};
  for (const std::string& key : keys) {
    total += key.size();
    longest_size_ = std::max(longest_size_, key.size());
    for (const char c : key) used[byte_of(c)] = true;
  }
  if (total >= kHasKey) fail("the keys total more than 2 GiB; split the mapping into smaller ones");
  columns_ = std::all_of(used.begin(), used.end(), [](bool is_used) { return is_used; }) ? 0 : 1;
  for (size_t byte = 0; byte < used.size(); ++byte) {
    if (used[byte]) column_[byte] = static_cast<uint8_t>(columns_++);
  }
  build_trie(keys);
  // More rows than this cost more in cache misses than they save in steps.
  constexpr size_t kBytesPerState = 48;
  link_states(row_budget.value_or(
      std::clamp(kBytesPerState * label_.size(), size_t{2} << 20, size_t{16} << 20)));
}

void KeywordAutomaton::build_trie(std::span<const std::string> keys) {
  std::vector<std::pair<std::string, uint32_t>> reversed;
  reversed.reserve(keys.size());
  for (const std::string& key : keys) {
    reversed.emplace_back(std::string(key.rbegin(), key.rend()), reversed.size());
  }
  std::sort(reversed.begin(), reversed.end());

  // A state stands for the run of sorted keys that share its `depth` bytes.
  struct Run {
    size_t begin;
    size_t end;
    size_t depth;
  };
  label_.push_back(0);
  for (std::deque<Run> runs{{0, reversed.size(), 0}}; !runs.empty(); runs.pop_front()) {
    Run run = runs.front();
    const auto ends_here = [&] {
      return run.begin < run.end && reversed[run.begin].first.size() == run.depth;
    };
    longest_key_.push_back(ends_here() ? reversed[run.begin].second : kNoKey);
    while (ends_here()) ++run.begin;
    first_child_.push_back(static_cast<uint32_t>(label_.size()));
    for (size_t next = run.begin; run.begin < run.end; run.begin = next) {
      const char byte = reversed[run.begin].first[run.depth];
      while (next < run.end && reversed[next].first[run.depth] == byte) ++next;
      label_.push_back(byte_of(byte));
      runs.push_back({run.begin, next, run.depth + 1});
    }
  }
  first_child_.push_back(static_cast<uint32_t>(label_.size()));
}

void KeywordAutomaton::link_states(size_t row_budget) {
  const size_t affordable = row_budget / (columns_ * sizeof(uint32_t));
  rows_ = static_cast<uint32_t>(std::clamp<size_t>(affordable, 1, label_.size()));
  table_.resize(rows_ * columns_);
  failure_.resize(label_.size());
  for (uint32_t state = 0; state < label_.size(); ++state) {
    if (state > 0 && state < rows_) {
      std::copy_n(&table_[failure_[state] * columns_], columns_, &table_[state * columns_]);
    }
    for (uint32_t child = first_child_[state]; child < first_child_[state + 1]; ++child) {
      const auto byte = static_cast<char>(label_[child]);
      failure_[child] = state == 0 ? 0 : step(failure_[state], byte) & ~kHasKey;
      uint32_t& own_key = longest_key_[child];
      (own_key == kNoKey ? own_key : shorter_key_[own_key]) = longest_key_[failure_[child]];
      if (state < rows_) table_[state * columns_ + column_[label_[child]]] = flagged(child);
    }
  }
}

uint32_t KeywordAutomaton::flagged(uint32_t state) const {
  return longest_key_[state] == kNoKey ? state : state | kHasKey;
}

inline uint32_t KeywordAutomaton::step(uint32_t state, char byte) const {
  state &= ~kHasKey;
  if (state >= rows_) [[unlikely]] {
    return step_without_row(state, byte_of(byte));
  }
  return table_[state * columns_ + column_[byte_of(byte)]];
}

uint32_t KeywordAutomaton::step_without_row(uint32_t state, uint8_t byte) const {
  for (; state >= rows_; state = failure_[state]) {
    for (uint32_t child = first_child_[state]; child < first_child_[state + 1]; ++child) {
      if (label_[child] == byte) return flagged(child);
    }
  }
  return table_[state * columns_ + column_[byte]];
}

void KeywordAutomaton::run(std::string_view text, std::span<uint32_t> states) const {
  // No key reaches further than its size, so a run may start that far to the right of any position.
  const auto state_at = [&](size_t position) {
    uint32_t state = 0;
    for (size_t at = std::min(position + longest_size_, text.size()); at > position;) {
      state = step(state, text[--at]);
    }
    return state;
  };
  // Each step waits for a load from the table. Scanning several chunks at once overlaps the waits.
  constexpr size_t kLanes = 8;
  const size_t stretch = states.size() >= 4 * kLanes * longest_size_ ? states.size() / kLanes : 0;
  uint32_t state = state_at(states.size());
  for (size_t at = states.size(); at-- > kLanes * stretch;)
    states[at] = state = step(state, text[at]);
  if (stretch == 0) return;
  std::array<uint32_t, kLanes> lanes{};
  for (size_t lane = 0; lane < kLanes; ++lane) lanes[lane] = state_at((lane + 1) * stretch);
  for (size_t offset = stretch; offset-- > 0;) {
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const size_t at = lane * stretch + offset;
      states[at] = lanes[lane] = step(lanes[lane], text[at]);
    }
  }
}

}  // namespace tstr
