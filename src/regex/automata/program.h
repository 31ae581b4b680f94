// Compiles a pattern into an NFA whose branches are ordered as a backtracking engine tries them.
#pragma once

#include <utility>
#include <vector>

#include "regex/subject.h"

namespace tstr::regex {

class Program {
 public:
  struct Instruction {
    enum class Kind : uint8_t { kMatch, kSet, kSplit, kTag, kAssertion };
    Kind kind;
    uint32_t label;  ///< The set, the second branch, the tag or the assertion.
    uint32_t next;
  };

  /// Whether `node` has nothing that depends on more than the characters next to a position.
  static bool can_run(const Node& node);

  /// Compiles a sequence of nodes. Tags 2n and 2n + 1 mark where group n starts and ends, and tag 0
  /// marks where the match starts.
  Program(const Pattern& pattern, std::span<const Node> nodes, bool tags_groups);

  uint32_t start() const { return start_; }
  size_t size() const { return instructions_.size(); }

  /// Until the next call, follow() visits no instruction twice.
  void start_step() { ++step_; }

  /// Calls `visit(instruction, tags)` for each set and match that `from` leads to between the two
  /// sides, in order, while it returns true. Returns whether it always did.
  bool follow(uint32_t from, Side before, Side after, auto visit) {
    pending_.assign(1, {from, 0});
    while (!pending_.empty()) {
      const auto [at, depth] = pending_.back();
      pending_.pop_back();
      if (std::exchange(visited_[at], step_) == step_) continue;
      tags_.resize(depth);
      const Instruction& one = instructions_[at];
      if (one.kind == Instruction::Kind::kSet || one.kind == Instruction::Kind::kMatch) {
        if (!visit(one, std::span<const uint32_t>(tags_))) return false;
        continue;
      }
      if (one.kind == Instruction::Kind::kAssertion &&
          !holds_between(static_cast<Assertion>(one.label), before, after))
        continue;
      if (one.kind == Instruction::Kind::kTag) tags_.push_back(one.label);
      if (one.kind == Instruction::Kind::kSplit) pending_.emplace_back(one.label, depth);
      pending_.emplace_back(one.next, tags_.size());
    }
    return true;
  }

 private:
  // Each of these takes the instruction that follows, and returns its own first instruction.
  uint32_t add(Instruction::Kind kind, size_t label, uint32_t next);
  uint32_t compile(const Node& node, uint32_t next);
  uint32_t compile(std::span<const Node> nodes, uint32_t next);
  uint32_t compile_choice(const Node& choice, uint32_t next);
  uint32_t compile_branches(std::span<const std::span<const Node>> branches, uint32_t next,
                            size_t depth);
  uint32_t compile_repeat(const Node& repeat, uint32_t next);

  const Pattern& pattern_;
  bool tags_groups_;
  std::vector<Instruction> instructions_;
  uint32_t start_;
  std::vector<uint64_t> visited_;
  uint64_t step_ = 0;
  std::vector<std::pair<uint32_t, size_t>> pending_;  // Each instruction, and its number of tags.
  std::vector<uint32_t> tags_;
};

}  // namespace tstr::regex
