#include "regex/automata/alphabet.h"

#include <unordered_map>

namespace tstr::regex {
namespace {

bool has_assertion_from(const Pattern& pattern, Assertion first) {
  const auto is_one = [first](const Node& node) {
    return node.kind == Node::Kind::kAssertion && node.assertion >= first;
  };
  return any_node(pattern.root, is_one) ||
         std::any_of(pattern.lookaheads.begin(), pattern.lookaheads.end(),
                     [&](const Lookahead& lookahead) { return any_node(lookahead.body, is_one); });
}

}  // namespace

Alphabet::Alphabet(const Pattern& pattern) : starts_{0}, sets_(pattern.sets) {
  const bool sees_lines = has_assertion_from(pattern, Assertion::kLineStart);
  const bool sees_words = has_assertion_from(pattern, Assertion::kWordStart);
  std::vector<CharSet> sets = pattern.sets;
  if (sees_lines) sets.emplace_back('\n');
  if (sees_words) sets.push_back(members_of(pattern.word_class));
  for (const CharSet& set : sets) {
    for (const auto [first, last] : set.ranges()) starts_.insert(starts_.end(), {first, last + 1});
  }
  std::sort(starts_.begin(), starts_.end());
  starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
  starts_.shrink_to_fit();
  columns_.resize(starts_.size());
  table_.reserve(kTableSize);
  uint32_t next_column = 1;
  for (const CharSet& set : sets) refine(set, next_column);

  std::unordered_map<uint32_t, uint32_t> renumbered;
  for (size_t range = 0; range < starts_.size(); ++range) {
    const auto [entry, is_new] = renumbered.try_emplace(columns_[range], size());
    columns_[range] = entry->second;
    const char32_t end = range + 1 < starts_.size() ? starts_[range + 1] : kTableSize;
    table_.resize(std::max<size_t>(table_.size(), std::min(end, kTableSize)),
                  static_cast<uint16_t>(columns_[range]));
    if (!is_new) continue;
    samples_.push_back(starts_[range]);
    const Side side = side_of(starts_[range], pattern.word_class);
    sides_.push_back((side == Side::kWord ? sees_words : sees_lines) ? side : Side::kOther);
  }
  constexpr size_t kMostMembers = 20'000;
  if (sets_.size() * size() > kMostMembers) return;
  for (const CharSet& set : sets_) {
    for (const char32_t sample : samples_) members_.push_back(set.contains(sample) ? 1 : 0);
  }
}

void Alphabet::refine(const CharSet& set, uint32_t& next_column) {
  std::unordered_map<uint32_t, uint32_t> inside;
  for (const auto [first, last] : set.ranges()) {
    auto range = static_cast<size_t>(std::lower_bound(starts_.begin(), starts_.end(), first) -
                                     starts_.begin());
    for (; starts_[range] <= last; ++range) {
      const auto [entry, is_new] = inside.try_emplace(columns_[range], next_column);
      if (is_new) ++next_column;
      columns_[range] = entry->second;
    }
  }
}

}  // namespace tstr::regex
