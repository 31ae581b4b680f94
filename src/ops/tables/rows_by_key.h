// Holds rows of a table, and finds those that have a key. A search in a large table spends its time
// waiting for memory, so each row is stored in one piece with its key.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <memory_resource>
#include <span>
#include <string_view>

#include "util/key_table.h"
#include "util/short_text.h"

namespace tstr::ops {

class RowsByKey {
 public:
  struct Row {
    std::string_view cells;  ///< In the format of the table.
    size_t count;            ///< Always 0 in JSON, where the cells are an object.
  };

  using Key = KeyTable::Hashed;

  /// Copies the key and the row. It cannot be found until after build_index().
  void add(std::string_view key, const Row& row);
  void build_index();

  /// Whether it is too large for the processor's caches, so that prefetch() is worth any cost.
  bool is_large() const { return slots_.size() > 30'000; }
  /// Starts to load the rows for the keys that have these hashes, all at the same time.
  void prefetch(std::span<const uint32_t> hashes) const;

  /// Calls `visit(row)` for each row that has the key, in order. Returns whether there are any.
  bool for_each_match(const Key& key, auto visit) const {
    const auto slot = slots_.find(Sought{key.hash, key.text});
    if (slot == slots_.end()) return false;
    const Entry* entry = slot->last;
    do {
      entry = entry->next;
      visit(entry->row());
    } while (entry != slot->last);
    return true;
  }
  bool has_key(const Key& key) const { return slots_.contains(Sought{key.hash, key.text}); }

 private:
  /// The key and then the cells follow it in memory.
  struct Entry {
    // Links all entries in order, until build_index() makes a ring of those that have one key.
    Entry* next;
    uint32_t hash;
    uint32_t key_size;
    uint32_t cells_size;
    uint32_t count;

    std::string_view key() const { return {reinterpret_cast<const char*>(this + 1), key_size}; }
    Row row() const { return {{key().data() + key_size, cells_size}, count}; }
  };
  struct Slot {
    uint32_t hash;
    mutable Entry* last;
  };
  struct Sought {
    uint32_t hash;
    std::string_view key;
  };
  struct AnyKey {
    uint32_t hash;
  };
  struct SlotTraits {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name.
    size_t operator()(const auto& key) const { return uint64_t{key.hash} << 32 | key.hash; }
    bool operator()(const Slot& a, const Slot& b) const { return a.last == b.last; }
    bool operator()(const Slot& a, const AnyKey& b) const { return a.hash == b.hash; }
    bool operator()(const Slot& a, const Sought& b) const {
      return a.hash == b.hash && are_equal(a.last->key(), b.key);
    }
  };

  std::pmr::monotonic_buffer_resource entries_;
  Entry* first_ = nullptr;
  Entry* last_ = nullptr;
  size_t count_ = 0;
  absl::flat_hash_set<Slot, SlotTraits, SlotTraits> slots_;
};

}  // namespace tstr::ops
