#include "ops/tables/rows_by_key.h"

#include "util/keyed_hash.h"
#include "util/message.h"

namespace tstr::ops {

void RowsByKey::add(std::string_view key, const Row& row) {
  const size_t size = key.size() + row.cells.size();
  if (std::max(size, row.count) > UINT32_MAX) fail("this row is too large; the limit is 4 GiB");
  auto* const entry = new (entries_.allocate(sizeof(Entry) + size, alignof(Entry)))
      Entry{nullptr, keyed_hash(key), static_cast<uint32_t>(key.size()),
            static_cast<uint32_t>(row.cells.size()), static_cast<uint32_t>(row.count)};
  char* const text = reinterpret_cast<char*>(entry + 1);
  copy_text(key, text);
  copy_text(row.cells, text + key.size());
  (last_ == nullptr ? first_ : last_->next) = entry;
  last_ = entry;
  ++count_;
}

void RowsByKey::build_index() {
  slots_.reserve(count_);
  const Entry* ahead = first_;
  for (size_t lead = 0; lead < KeyTable::kAhead && ahead != nullptr; ++lead) ahead = ahead->next;
  for (Entry* next = first_; next != nullptr;) {
    if (ahead != nullptr) slots_.prefetch(AnyKey{std::exchange(ahead, ahead->next)->hash});
    Entry* const entry = std::exchange(next, next->next);
    const auto insert = [entry](const auto& construct) { construct(Slot{entry->hash, entry}); };
    const Slot& slot = *slots_.lazy_emplace(Sought{entry->hash, entry->key()}, insert);
    entry->next = slot.last == entry ? entry : std::exchange(slot.last->next, entry);
    slot.last = entry;
  }
}

void RowsByKey::prefetch(std::span<const uint32_t> hashes) const {
  constexpr size_t kCacheLine = 64;
  for (const uint32_t hash : hashes) slots_.prefetch(AnyKey{hash});
  for (const uint32_t hash : hashes) {
    const auto slot = slots_.find(AnyKey{hash});
    if (slot == slots_.end()) continue;
    __builtin_prefetch(slot->last);
    __builtin_prefetch(reinterpret_cast<const char*>(slot->last) + kCacheLine);
  }
}

}  // namespace tstr::ops
