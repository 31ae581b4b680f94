// awk's associative array. It remembers the order of insertion, and allows deletion.
//
// While the keys are consecutive integers that were added in order, as after split(), the array is
// just a vector of values. Any other key adds a vector of keys, and a hash table that indexes both.
#pragma once

#include "awk/values/field_spans.h"
#include "awk/values/key.h"

namespace tstr::awk {

class Array {
 public:
  /// Arrays are freed recursively, so they cannot be nested without limit.
  static constexpr size_t kDeepest = 1000;

  explicit Array(size_t depth);

  size_t size() const { return values_.size() - deleted_; }
  size_t depth() const { return depth_; }

  /// These pointers and references stay valid only until the array is changed.
  Value* find(const Key& key) {
    if (is_hashed()) return find_hashed(key);
    const auto index = static_cast<size_t>(key.packed().first - first_);
    return key.is_integer() && index < values_.size() ? &values_[index] : nullptr;
  }
  Value& operator[](const Key& key) {
    Value* const found = is_hashed() ? nullptr : find(key);
    return found != nullptr ? *found : find_or_add(key);
  }
  void erase(const Key& key);
  void clear();

  /// These two do the work of split(). The first keeps a copy of the text, which may be part of the
  /// array. The second replaces the content with pieces of that copy, numbered from 1.
  std::string_view keep_text(std::string_view text) {
    kept_text_.set_text(text);
    return kept_text_.text();
  }
  void assign_pieces(const FieldSpans& pieces);

  /// The keys in ascending order if all are non-negative integers, and otherwise in the order of
  /// insertion.
  KeyList keys() const;

 private:
  friend Value;

  struct Slot {
    uint32_t hash = 0;
    uint32_t entry = kEmpty;
  };
  static constexpr uint32_t kEmpty = UINT32_MAX;

  bool is_hashed() const { return !slots_.empty(); }
  Value* find_hashed(const Key& key);
  Value& find_or_add(const Key& key);
  Value& add(const Key& key, uint32_t hash);
  Slot& slot_for(const Key& key, uint32_t hash);
  Slot& free_slot(uint32_t hash);
  PackedKey stored(const Key& key);
  void drop_elements();
  void switch_to_hashing();
  void make_room();
  std::vector<uint32_t> drop_deleted();

  std::vector<Value> values_;
  uint64_t first_ = 0;  // The key of values_[0], until the array is hashed.
  std::vector<PackedKey> keys_;
  std::shared_ptr<Buffer> long_keys_;  // A KeyList can share it, so it is only ever appended to.
  std::vector<Slot> slots_;            // It uses linear probing, and its size is a power of two.
  Value kept_text_;                    // Elements can be views of it.
  size_t deleted_ = 0;
  size_t references_ = 1;
  uint32_t depth_;
  bool is_tentative_ = false;
  bool starts_with_integer_ = false;
};

}  // namespace tstr::awk
