// The subscripts of arrays. Every subscript is a string, but one that reads like a non-negative
// integer of up to 15 digits is kept as a number, so that a[1] and a["1"] are the same element and
// neither is formatted.
#pragma once

#include <memory>
#include <vector>

#include "awk/values/value.h"
#include "util/buffer.h"
#include "util/short_text.h"

namespace tstr::awk {

/// A key as an array stores it. An integer or a text of up to 15 bytes fits in the two words, so
/// comparing it reads no other memory. A longer text is in a buffer that belongs to the array.
struct PackedKey {
  static constexpr size_t kLongestInside = 15;
  /// The lowest byte of `second` is one of these, or else the size of the text that is inside.
  enum Tag : uint8_t { kInteger = kLongestInside + 1, kLong, kDeleted };

  uint8_t tag() const { return static_cast<uint8_t>(second); }
  /// A long key has its offset in the buffer in `first`, and its size above the tag.
  std::string_view long_text(const Buffer& buffer) const {
    return {buffer.view().data() + first, second >> 8};
  }
  bool operator==(const PackedKey&) const = default;

  uint64_t first = 0;
  uint64_t second = kDeleted;
};

class Key {
 public:
  static constexpr int64_t kLargestInteger = 999'999'999'999'999;

  /// `integer` must be between 0 and kLargestInteger.
  explicit Key(int64_t integer) : packed_{static_cast<uint64_t>(integer), PackedKey::kInteger} {}
  /// The key may refer to `text`.
  explicit Key(std::string_view text) {
    const size_t size = text.size();
    if (size > PackedKey::kLongestInside) {
      packed_.second = size << 8 | PackedKey::kLong;
      long_text_ = text.data();
    } else if (size > 0 && ascii::is_digit(text[0]) && read_integer(text)) {
      packed_.second = PackedKey::kInteger;
    } else if (size <= 8) {
      packed_ = {load_short(text), size};
    } else {
      packed_ = {load_word<uint64_t>(text.data()), load_word<uint64_t>(&text[size - 8])};
      packed_.second = packed_.second >> 8 * (16 - size) << 8 | size;
    }
  }
  /// `long_keys` can be null unless the key is long.
  Key(const PackedKey& packed, const Buffer* long_keys)
      : packed_(packed), long_text_(is_long() ? packed.long_text(*long_keys).data() : nullptr) {}

  bool is_integer() const { return packed_.second == PackedKey::kInteger; }
  bool is_long() const { return packed_.tag() == PackedKey::kLong; }
  int64_t integer() const { return static_cast<int64_t>(packed_.first); }
  std::string_view long_text() const { return {long_text_, packed_.second >> 8}; }
  const PackedKey& packed() const { return packed_; }

  /// Unless the key is long, its text is written to `scratch`.
  std::string_view text(Buffer& scratch) const;
  /// Whether it is an integer that fits in 32 bits, which can be negative.
  bool is_small_integer() const;

 private:
  bool read_integer(std::string_view text) {
    for (const char digit : text) {
      if (!ascii::is_digit(digit)) return false;
      packed_.first = packed_.first * 10 + static_cast<uint64_t>(digit - '0');
    }
    return text[0] != '0' || text.size() == 1;
  }

  PackedKey packed_;
  const char* long_text_ = nullptr;
};

/// The keys that an array had at one time. Later changes to the array do not affect them.
struct KeyList {
  size_t size() const { return keys.size(); }
  /// The key is valid until the array is changed.
  Key operator[](size_t index) const { return {keys[index], long_keys.get()}; }
  /// Sets `result` to a key as a loop gives it to the program.
  void load(size_t index, Value& result, Buffer& scratch) const;
  /// Sorts the keys if they are all non-negative integers.
  void sort_if_integers();

  std::vector<PackedKey> keys;
  std::shared_ptr<const Buffer> long_keys;
  /// In gawk 5.2, a key that is a 32-bit integer compares as a number if the first key of the array
  /// was one, and programs rely on that.
  bool starts_with_integer = false;
};

}  // namespace tstr::awk
