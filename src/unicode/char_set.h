// Sets of Unicode characters: CharSet for set operations, and CharTable for fast membership tests.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "util/utf8.h"

namespace tstr {

struct CharRange {
  char32_t first;
  char32_t last;
  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the implicit comparison with 0.
  auto operator<=>(const CharRange&) const = default;
};

/// A set of characters, which may include invalid bytes, stored as sorted ranges that do not touch.
/// Copies share the ranges, of which a class such as \w has hundreds.
class CharSet {
 public:
  CharSet() = default;
  explicit CharSet(char32_t code)
      : ranges_(std::make_shared<CharRange[]>(1, CharRange{code, code})), size_(1) {}
  explicit CharSet(std::vector<CharRange> ranges);
  static CharSet of_text(std::string_view text);

  std::span<const CharRange> ranges() const { return {ranges_.get(), size_}; }
  bool contains(char32_t code) const;
  bool intersects(const CharSet& other) const;

  /// The member, if there is exactly one.
  std::optional<char32_t> only() const;

  CharSet operator|(const CharSet& other) const;
  CharSet operator~() const;
  CharSet operator-(const CharSet& other) const {
    return intersects(other) ? ~(~*this | other) : *this;
  }
  bool operator==(const CharSet& other) const {
    return std::ranges::equal(ranges(), other.ranges());
  }
  bool operator<(const CharSet& other) const {
    return std::ranges::lexicographical_compare(ranges(), other.ranges());
  }

 private:
  std::shared_ptr<const CharRange[]> ranges_;
  size_t size_ = 0;
};

/// All but the bytes that are not UTF-8.
inline CharSet valid_characters() { return CharSet({CharRange{0, utf8::kLastCodePoint}}); }

/// A CharSet for inner loops, with a table for the characters that take one or two bytes.
class CharTable {
 public:
  explicit CharTable(CharSet set);

  bool contains(char32_t code) const {
    return code < kTableSize ? table_[code] != 0 : set_.contains(code);
  }

  /// Advances `at` over up to `most` characters that are in the set, and returns their number.
  size_t take_run(std::string_view text, size_t& at, size_t most) const {
    size_t count = 0;
    size_t end = at;
    while (true) {
      const size_t start = end;
      const size_t limit = std::min(text.size(), end + (most - count));
      if (stops_) [[unlikely]] {
        end = skip_words(text.data(), end, limit);
      }
      while (end < limit && (table_[byte_of(text[end])] & kAsciiMember) != 0) ++end;
      count += end - start;
      if (end == limit || byte_of(text[end]) < 0x80) break;
      const auto [code, size] = utf8::decode(text, end);
      if (!contains(code)) break;
      end += size;
      ++count;
    }
    at = end;
    return count;
  }

 private:
  static constexpr char32_t kTableSize = 0x800;
  static constexpr uint64_t kEachByte = 0x0101'0101'0101'0101;
  static constexpr unsigned char kMember = 1;
  static constexpr unsigned char kAsciiMember = 2;

  /// Skips eight bytes at a time, until it reaches one of `stops_` or a byte that is not ASCII.
  [[gnu::pure]] size_t skip_words(const char* text, size_t at, size_t limit) const;

  CharSet set_;
  // The ASCII characters that are not in the set, if there are at most three, as for [^"].
  std::optional<std::array<uint64_t, 3>> stops_;
  std::vector<unsigned char> table_;
};

}  // namespace tstr
