// awk's associative array. It remembers the order of insertion, and allows deletion.
//
// While the keys are consecutive integers that were added in order, as after split(), the array is
// a plain vector. Any other key turns it into a hash table over a vector of entries.
#pragma once

#include <vector>

#include "awk/values/value.h"
#include "simd/ascii.h"

namespace tstr::awk {

/// A subscript. Every subscript is a string, but one that reads like a non-negative integer is
/// always kept as a number, so that a[1] and a["1"] are the same element and neither is formatted.
class Key {
 public:
  static constexpr size_t kMostDigits = 15;
  static constexpr int64_t kLargestInteger = 999'999'999'999'999;

  /// `integer` must be between 0 and kLargestInteger.
  explicit Key(int64_t integer) : integer_(integer) {}
  explicit Key(std::string_view text) : text_(text) {
    if (!text.empty() && ascii::is_digit(text[0])) read_integer();
  }
  /// For a value that Array::keys() returned.
  static Key of_stored(const Value& key) {
    return key.holds_number() ? Key(static_cast<int64_t>(key.number())) : Key(key.text());
  }

  bool is_integer() const { return integer_ >= 0; }
  int64_t integer() const { return integer_; }
  std::string_view text() const { return text_; }

 private:
  void read_integer();

  std::string_view text_;
  int64_t integer_ = -1;
};

/// The kind of a key that a loop gives to the program. In gawk 5.2, a key that is a 32-bit integer
/// compares as a number if the array starts with one, and programs rely on that.
Value::Kind kind_of_key(std::string_view key, bool starts_with_integer);

class Array {
 public:
  /// Arrays are freed recursively, so they cannot be nested without limit.
  static constexpr size_t kDeepest = 1000;

  explicit Array(size_t depth);

  size_t size() const { return is_hashed() ? entries_.size() - deleted_ : list_.size(); }
  size_t depth() const { return depth_; }

  /// These pointers and references stay valid only until the array is changed.
  Value* find(const Key& key) {
    if (is_hashed()) return find_hashed(key);
    const auto index = static_cast<size_t>(key.integer() - first_);
    return index < list_.size() ? &list_[index] : nullptr;
  }
  Value& operator[](const Key& key) {
    Value* const found = is_hashed() ? nullptr : find(key);
    return found != nullptr ? *found : find_or_add(key);
  }
  void erase(const Key& key);
  void clear();

  /// Replaces the content with these texts, numbered from 1. They must not be part of the array.
  void assign_texts(std::span<const std::string_view> texts);

  /// The keys in ascending order if all are non-negative integers, and otherwise in the order of
  /// insertion. Integers are returned as numbers.
  std::vector<Value> keys() const;
  /// Whether the first key that was added to the empty array was an integer.
  bool starts_with_integer() const { return starts_with_integer_; }

 private:
  friend Value;

  /// The key of a deleted entry is untyped.
  struct Entry {
    Value key;
    Value value;
  };
  struct Slot {
    uint32_t hash = 0;
    uint32_t entry = kEmpty;
  };
  static constexpr uint32_t kEmpty = UINT32_MAX;

  bool is_hashed() const { return !slots_.empty(); }
  Value* find_hashed(const Key& key);
  Value& find_or_add(const Key& key);
  Slot& slot_for(const Key& key, uint32_t hash);
  Slot& free_slot(uint32_t hash);
  void switch_to_hashing();
  void make_room();

  std::vector<Value> list_;
  int64_t first_ = 0;  // The key of list_[0].
  std::vector<Entry> entries_;
  std::vector<Slot> slots_;  // It uses linear probing, and its size is a power of two.
  size_t deleted_ = 0;
  size_t references_ = 1;
  uint32_t depth_;
  bool is_tentative_ = false;
  bool starts_with_integer_ = false;
};

}  // namespace tstr::awk
