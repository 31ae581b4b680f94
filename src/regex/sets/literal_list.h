// Searches for all the plain-text patterns of a set at once. Patterns that must match a whole
// subject are looked up in a hash table, and others go to the keyword scanner.
#pragma once

#include <memory>
#include <optional>

#include "regex/sets/pattern_list.h"
#include "text/keywords.h"
#include "text/lines.h"
#include "util/key_table.h"

namespace tstr::regex {

/// Copies share what was compiled, and each can be used by a different thread.
class LiteralList {
 public:
  using Next = Keywords::Next;

  explicit LiteralList(std::shared_ptr<const PatternList> list);

  /// Calls `visit(match, number)` for every match of every pattern that starts at `from` or later.
  /// The order is by position, then longest first, and then by number. `visit`
  /// returns what it wants next, and may increase `from`.
  void for_each(std::string_view text, const size_t& from, auto visit) {
    if (keywords_) {
      keywords_->for_each_overlapping(text, [&](size_t begin, uint32_t key) {
        return begin < from ? Next::kLaterPosition : visit_key(text, begin, key, visit);
      });
    } else if (table_->keys.size() > 0 && from == 0) {
      visit_key(text, 0, table_->keys.find(folded_.assign(text)), visit);
    }
  }

  /// The same for a block of lines, each of which is a subject. `visit` must not return kNothing.
  void for_each_in_lines(std::string_view lines, const size_t& from, auto visit) {
    if (keywords_) return for_each(lines, from, visit);
    if (table_->keys.size() == 0) return;
    hash_lines(lines);
    size_t index = 0;
    for_each_line(lines, [&](size_t begin, size_t end) {
      if (const size_t ahead = index + KeyTable::kAhead; ahead < hashed_.size())
        table_->keys.prefetch(hashed_[ahead]);
      visit_key(lines.substr(0, end), begin, table_->keys.find(hashed_[index++]), visit);
    });
  }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  /// A key is the text of a pattern after folding, so several patterns can have the same one.
  struct Table {
    KeyTable keys;
    std::vector<uint32_t> first_number;  ///< By key.
    std::vector<uint32_t> next_number;   ///< By number: the next pattern with the same key.
  };

  Next visit_key(std::string_view text, size_t begin, size_t key, auto& visit) const {
    uint32_t number = key == KeyTable::kAbsent ? kNone : table_->first_number[key];
    const Span match = number == kNone ? Span{} : span_within_extent(text, begin, number);
    Next next = Next::kAnyKey;
    for (; match.found() && number != kNone && next == Next::kAnyKey;
         number = table_->next_number[number]) {
      if (!list_->syntax.nocase || matches_ignoring_case(match.in(text), number))
        next = visit(match, number);
    }
    return next;
  }

  /// Returns the text that a pattern's key covers at `begin`, if a match may start and end there.
  Span span_within_extent(std::string_view text, size_t begin, uint32_t number) const;
  /// `found` folds to the same key as the pattern, which is not always enough.
  bool matches_ignoring_case(std::string_view found, uint32_t number) const;
  void hash_lines(std::string_view lines);

  std::shared_ptr<const PatternList> list_;
  std::shared_ptr<const Table> table_;
  std::optional<Keywords> keywords_;
  FoldedText folded_;
  std::vector<KeyTable::Hashed> hashed_;
};

}  // namespace tstr::regex
