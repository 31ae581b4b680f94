#include "regex/engines/nfa_simulator.h"

#include <algorithm>

namespace tstr::regex {
namespace {

void set_tags(std::span<const uint32_t> tags, size_t at, std::span<Span> groups) {
  for (const uint32_t tag : tags) (tag % 2 == 0 ? groups[tag / 2].begin : groups[tag / 2].end) = at;
}

}  // namespace

void NfaSimulator::bind(std::string_view text) {
  text_ = text;
  work_ = 0;
  dead_ends_.reset();
}

bool NfaSimulator::search(size_t from, bool is_anchored, std::span<Span> groups) {
  const std::string_view text = text_;
  if (!dead_ends_ && work_ > text.size())
    dead_ends_.emplace(text, Span{0, text.size()}, program_.size());
  size_t checkpoint = dead_ends_ ? dead_ends_->checkpoint_after(from) : text.size();
  const size_t width = groups.size();
  const auto side = [&](char32_t code) { return side_of(code, pattern_.word_class); };
  Side before = from == 0 ? Side::kEdge : side(utf8::decode_before(text, from).code);
  Threads current;
  Threads next;
  bool matched = false;
  for (size_t at = from; at <= text.size(); ++work_) {
    if (!matched && (!is_anchored || at == from)) {
      current.instructions.push_back(program_.start());
      current.groups.resize(current.groups.size() + width);
    }
    if (current.instructions.empty()) break;
    const bool is_at_end = at == text.size();
    if (at >= checkpoint && !is_at_end) {
      if ((matched || is_anchored) && !dead_ends_->note(at, current.instructions)) break;
      checkpoint = dead_ends_->checkpoint_after(at);
    }
    const utf8::Character ahead = is_at_end ? utf8::Character{0, 1} : utf8::decode(text, at);
    const Side after = is_at_end ? Side::kEdge : side(ahead.code);
    std::span<const Span> own;
    // A match ends the threads that have a lower priority.
    const auto visit = [&](const Program::Instruction& one, std::span<const uint32_t> tags) {
      if (one.kind == Program::Instruction::Kind::kMatch) {
        std::copy(own.begin(), own.end(), groups.begin());
        set_tags(tags, at, groups);
        groups[0].end = at;
        matched = true;
        return false;
      }
      if (!is_at_end && pattern_.sets[one.label].contains(ahead.code)) {
        next.instructions.push_back(one.next);
        next.groups.insert(next.groups.end(), own.begin(), own.end());
        set_tags(tags, at, std::span(next.groups).last(width));
      }
      return true;
    };
    program_.start_step();
    for (size_t i = 0; i < current.instructions.size(); ++i) {
      own = std::span(current.groups).subspan(i * width, width);
      if (!program_.follow(current.instructions[i], before, after, visit)) break;
    }
    std::swap(current, next);
    next.instructions.clear();
    next.groups.clear();
    before = after;
    at += ahead.size;
  }
  return matched;
}

}  // namespace tstr::regex
