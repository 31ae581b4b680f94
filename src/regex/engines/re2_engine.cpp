#include "regex/engines/re2_engine.h"

#include <algorithm>
#include <utility>

#include "util/message.h"

namespace tstr::regex {
namespace {

using namespace std::chrono_literals;

bool is_long_run(const Node& node) {
  constexpr size_t kLong = 64;
  return node.kind == Node::Kind::kRepeat && node.child().kind == Node::Kind::kSet &&
         node.max != kUnbounded && node.max >= node.min + kLong;
}

size_t highest_limit_of_a_run(const Node& node) {
  size_t highest = is_long_run(node) ? node.max : 0;
  for (const Node& child : node.children)
    highest = std::max(highest, highest_limit_of_a_run(child));
  return highest;
}

/// A run such as .{1,200} is the same as .+ in a text that is too short to reach its limit.
void remove_limit(Node& node, size_t limit) {
  if (is_long_run(node) && node.max == limit) {
    node = Node::repeat(node.child(), node.min, kUnbounded, node.preference);
    return;
  }
  for (Node& child : node.children) {
    node.size -= child.size;
    remove_limit(child, limit);
    node.size += child.size;
  }
}

}  // namespace

Re2Engine::Re2Engine(const Pattern& pattern)
    : pattern_(pattern),
      // RE2 simplifies a repeat of x* but not one of x{0,200}, and their groups can then differ.
      longest_short_text_(has_empty_rounds(pattern.root) ? 0
                                                         : highest_limit_of_a_run(pattern.root)) {}

/// With less than about this much, RE2 does not even try a DFA.
size_t Re2Engine::starting_memory(const Pattern& pattern) {
  const size_t bytes_per_node = kind_ == TextKind::kAny ? 2048 : 512;
  const size_t wanted = std::max(bytes_per_node * pattern.root.size, 2 * CacheAllowance::kFree);
  return allowance_.covers(wanted / 2) ? wanted : 2 * CacheAllowance::kFree;
}

const RE2& Re2Engine::compiled() {
  auto& [re2, memory, time_lost] = current();
  if (re2) return *re2;
  const Clock::time_point start = Clock::now();
  Pattern pattern = pattern_;
  if (kind_ != TextKind::kAny) {
    for (CharSet& set : pattern.sets) set = set - ~members_of(CharClass::kAscii);
  }
  if (kind_ == TextKind::kShortAscii) remove_limit(pattern.root, longest_short_text_);
  Re2Text written = write_for_re2(pattern);
  group_numbers_ = std::move(written.groups);
  pieces_.resize(group_numbers_.size());
  RE2::Options options = re2_options();
  const int64_t most = options.max_mem();
  if (memory == 0) memory = starting_memory(pattern);
  // The program itself has to fit, whatever the budget.
  for (;; memory *= 2) {
    // RE2 gives a third to each of its three DFAs, and most searches use only one.
    if (pattern_.cache_budget)
      options.set_max_mem(std::min(3 * static_cast<int64_t>(memory), most));
    re2 = std::make_unique<RE2>(written.text, options);
    if (re2->ok()) break;
    if (options.max_mem() == most) fail("RE2 failed: ", printable(std::exchange(re2, {})->error()));
  }
  building_time_ += Clock::now() - start;
  return *re2;
}

bool Re2Engine::match(size_t from, size_t count) {
  const RE2& re2 = compiled();
  const Clock::time_point start = pattern_.cache_budget ? Clock::now() : Clock::time_point();
  const bool is_found = re2.Match(text_, from, text_.size(), RE2::UNANCHORED, pieces_.data(),
                                  static_cast<int>(count));
  if (pattern_.cache_budget)
    grow_if_slow(Clock::now() - start,
                 (is_found && count > 0 ? span_of(pieces_[0]).end : text_.size()) - from);
  return is_found;
}

/// RE2 does not say when its DFA is short of memory, but it then runs many times slower than usual.
void Re2Engine::grow_if_slow(Clock::duration taken, size_t bytes) {
  Compiled& used = current();
  const Clock::duration usual = 500ns + 10ns * static_cast<int64_t>(bytes);
  used.time_lost += std::max(taken - usual, Clock::duration());
  // Filling the memory once takes less than this.
  const Clock::duration patience = 50ns * static_cast<int64_t>(used.memory);
  constexpr size_t kGrowth = 4;
  if (used.time_lost > patience && allowance_.covers(kGrowth * used.memory))
    used = {nullptr, kGrowth * used.memory};
}

/// RE2 accepts some invalid sequences, such as surrogates, as characters. It never matches the byte
/// FF, so it is given a copy that has FF in place of each invalid byte.
void Re2Engine::bind(std::string_view text) {
  text_ = text.empty() ? "" : text;
  kind_ = !utf8::is_ascii(text)                               ? TextKind::kAny
          : text.empty() || text.size() > longest_short_text_ ? TextKind::kAscii
                                                              : TextKind::kShortAscii;
  size_t at = kind_ == TextKind::kAny ? utf8::valid_prefix(text) : text.size();
  if (at == text.size()) return;
  masked_ = text;
  for (; at < text.size(); at += 1 + utf8::valid_prefix(text.substr(at + 1))) masked_[at] = '\xFF';
  text_ = masked_;
}

Span Re2Engine::span_of(re2::StringPiece piece) const {
  if (piece.data() == nullptr) return {};
  const auto begin = static_cast<size_t>(piece.data() - text_.data());
  return {begin, begin + piece.size()};
}

bool Re2Engine::has_match(size_t from) {
  return pattern_.root.min_length == 0 ? search(from).found() : match(from, 0);
}

Span Re2Engine::search(size_t from) {
  while (match(from, 1)) {
    const Span found = span_of(pieces_[0]);
    // RE2 also tries an empty match, such as \B, between the bytes of a character.
    if (utf8::is_boundary(text_, found.begin)) return found;
    from = found.begin + 1;
  }
  return {};
}

void Re2Engine::dissect(std::span<Span> groups) {
  compiled().Match(text_, groups[0].begin, groups[0].end, RE2::ANCHOR_BOTH, pieces_.data(),
                   static_cast<int>(pieces_.size()));
  std::fill(groups.begin(), groups.end(), Span{});
  for (size_t i = 0; i < pieces_.size(); ++i) groups[group_numbers_[i]] = span_of(pieces_[i]);
}

}  // namespace tstr::regex
