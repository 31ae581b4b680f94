// Gives each distinct string a number, in order of first appearance. The strings share one buffer,
// and the hash table holds only a hash and a number for each, so it can grow without reading them.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <string_view>
#include <vector>

#include "util/short_text.h"
#include "util/string_list.h"

namespace tstr {

class KeyTable {
 public:
  static constexpr size_t kAbsent = SIZE_MAX;
  /// How many keys ahead it pays to prefetch.
  static constexpr size_t kAhead = 8;

  /// A key with its hash.
  struct Hashed {
    explicit Hashed(std::string_view key);
    std::string_view text;
    uint32_t hash;
  };

  /// Returns the key's number. A new key gets the next unused number.
  size_t add(const Hashed& key) {
    const size_t found = find(key);
    return found != kAbsent ? found : find_or_add(key);
  }
  size_t add(std::string_view key);

  /// Adds many keys and returns their numbers. Prefetching makes this faster than add().
  std::vector<size_t> add_all(const std::vector<Hashed>& keys);
  std::vector<size_t> add_all(const KeyTable& other);

  /// Returns the key's number, or kAbsent.
  size_t find(const Hashed& key) const {
    const auto found = slots_.find(Sought{key.hash, key.text, *this});
    return found == slots_.end() ? kAbsent : found->number;
  }
  size_t find(std::string_view key) const { return find(Hashed(key)); }
  /// Starts to load the memory that a later add() or find() of this key will need.
  void prefetch(const Hashed& key) const { slots_.prefetch(Slot{key.hash, 0}); }
  void reserve(size_t count) { slots_.reserve(count); }

  size_t size() const { return keys_.size(); }
  std::string_view operator[](size_t number) const { return keys_[number]; }
  /// The keys from `number` on, run together.
  std::string_view text_from(size_t number) const { return keys_.text_from(number); }

 private:
  struct Slot {
    uint32_t hash;
    uint32_t number;
  };
  struct Sought {
    uint32_t hash;
    std::string_view text;
    const KeyTable& table;
  };
  struct AnyKey {
    uint32_t hash;
  };
  struct SlotTraits {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name.
    size_t operator()(const auto& key) const { return uint64_t{key.hash} << 32 | key.hash; }
    bool operator()(const Slot& a, const Slot& b) const { return a.number == b.number; }
    bool operator()(const Slot& a, const Sought& b) const {
      return a.hash == b.hash && are_equal(b.table[a.number], b.text);
    }
    bool operator()(const Slot& a, const AnyKey& b) const { return a.hash == b.hash; }
  };

  /// The same as add(), but faster for a new key and slower for a known one.
  size_t find_or_add(const Hashed& key);

  absl::flat_hash_set<Slot, SlotTraits, SlotTraits> slots_;
  StringList keys_;
};

}  // namespace tstr
