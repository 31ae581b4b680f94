// Finds the match that backtracking would find first, in linear time, by following all the threads
// of the NFA at once. It is slow, but unlike a DFA it never needs more memory as it goes on.
#pragma once

#include <span>

#include "regex/automata/program.h"

namespace tstr::regex {

class NfaSimulator {
 public:
  /// The pattern must have no lookahead and no back references.
  explicit NfaSimulator(const Pattern& pattern)
      : pattern_(pattern), program_(pattern, {&pattern.root, 1}, true) {}

  /// The bytes read so far.
  size_t work() const { return work_; }
  /// If it `is_anchored`, the match must start at `from`.
  bool search(std::string_view text, size_t from, bool is_anchored, std::span<Span> groups);

 private:
  /// In order of priority.
  struct Threads {
    std::vector<uint32_t> instructions;
    std::vector<Span> groups;  ///< All those of the first thread, then of the second, and so on.
  };

  const Pattern& pattern_;
  Program program_;
  size_t work_ = 0;
};

}  // namespace tstr::regex
