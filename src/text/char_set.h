#pragma once

#include <compare>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace tstr {

struct CharRange {
  char32_t first;
  char32_t last;
  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the implicit comparison with 0.
  auto operator<=>(const CharRange&) const = default;
};

/// A set of characters, strays among them, as sorted ranges that do not touch.
class CharSet {
 public:
  CharSet() = default;
  explicit CharSet(char32_t code) : ranges_{{code, code}} {}
  explicit CharSet(std::vector<CharRange> ranges);
  static CharSet of_text(std::string_view text);

  std::span<const CharRange> ranges() const { return ranges_; }
  bool contains(char32_t code) const;
  bool intersects(const CharSet& other) const;

  /// The member, if there is exactly one.
  std::optional<char32_t> only() const;

  CharSet operator|(const CharSet& other) const;
  CharSet operator~() const;
  CharSet operator-(const CharSet& other) const { return ~(~*this | other); }
  bool operator==(const CharSet& other) const { return ranges_ == other.ranges_; }
  bool operator<(const CharSet& other) const { return ranges_ < other.ranges_; }

 private:
  std::vector<CharRange> ranges_;
};

/// A CharSet for inner loops, with a table for the characters that take one or two bytes.
class CharTable {
 public:
  explicit CharTable(CharSet set);

  bool contains(char32_t code) const {
    return code < kTableSize ? table_[code] != 0 : set_.contains(code);
  }

  /// Whether `byte` is an ASCII member.
  bool has_ascii(char byte) const {
    const auto code = static_cast<unsigned char>(byte);
    return (table_[code] & kAsciiMember) != 0;
  }

 private:
  static constexpr char32_t kTableSize = 0x800;
  static constexpr unsigned char kMember = 1;
  static constexpr unsigned char kAsciiMember = 2;

  CharSet set_;
  std::vector<unsigned char> table_;
};

}  // namespace tstr
