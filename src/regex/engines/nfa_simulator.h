// Finds the match that backtracking would find first, in linear time, by following all the threads
// of the NFA at once. It is slow, but unlike a DFA it never needs more memory as it goes on.
#pragma once

#include <optional>
#include <span>

#include "regex/automata/dead_ends.h"
#include "regex/automata/program.h"

namespace tstr::regex {

class NfaSimulator {
 public:
  /// The pattern must have no lookahead and no back references.
  explicit NfaSimulator(const Pattern& pattern)
      : pattern_(pattern), program_(pattern, {&pattern.root, 1}, true) {}

  /// The bytes read since the subject was bound.
  size_t work() const { return work_; }

  void bind(std::string_view text);
  /// `from` is no earlier than the end of the last match. If the search `is_anchored`, the match
  /// must start there.
  bool search(size_t from, bool is_anchored, std::span<Span> groups);

 private:
  /// In order of priority.
  struct Threads {
    std::u32string instructions;
    std::vector<Span> groups;  ///< All those of the first thread, then of the second, and so on.
  };

  const Pattern& pattern_;
  Program program_;
  std::string_view text_;
  size_t work_ = 0;
  std::optional<DeadEnds> dead_ends_;
};

}  // namespace tstr::regex
