// Works out which bytes can appear at each of the first offsets of a match, for vector scans.
#pragma once

#include <algorithm>
#include <bit>

#include "regex/syntax/pattern.h"
#include "simd/scanner.h"
#include "util/utf8.h"

namespace tstr::regex {

/// A set's members as bytes: at [size][i], what byte i of a member of that size can be.
struct EncodedBytes {
  std::array<std::array<ByteSet, utf8::kLongestSequence>, utf8::kLongestSequence + 1> bytes;
  std::array<bool, utf8::kLongestSequence + 1> has_size{};

  explicit EncodedBytes(const CharSet& set) {
    static constexpr std::array<CharRange, 5> kSameSize{
        {{0, 0x7F},
         {0x80, 0x7FF},
         {0x800, 0xFFFF},
         {0x10000, 0x10FFFF},
         {utf8::kInvalidByteBase + 0x80, utf8::kLastCharacter}}};
    const std::span<const CharRange> ranges = set.ranges();
    for (const CharRange band : kSameSize) {
      const auto begin = std::partition_point(
          ranges.begin(), ranges.end(), [&](CharRange range) { return range.last < band.first; });
      const auto end = std::partition_point(
          begin, ranges.end(), [&](CharRange range) { return range.first <= band.last; });
      // Many ranges of longer characters are taken as one.
      constexpr ptrdiff_t kMostRanges = 16;
      const ptrdiff_t together = band.first > 0 && end - begin > kMostRanges ? end - begin : 1;
      for (auto range = begin; range != end; range += together)
        add(std::max(range->first, band.first), std::min(range[together - 1].last, band.last));
    }
  }

  void add(char32_t first, char32_t last) {
    const std::string low = utf8::encode(first);
    const std::string high = utf8::encode(last);
    has_size[low.size()] = true;
    for (size_t i = 0; i < low.size(); ++i) {
      const bool agree_so_far = low.compare(0, i, high, 0, i) == 0;
      bytes[low.size()][i].add(agree_so_far ? ByteSet::between(byte_of(low[i]), byte_of(high[i]))
                                            : ByteSet::between(0x80, 0xBF));
    }
  }
};

/// Works out what the first bytes of some nodes' match can be.
class LeadingBytes {
 public:
  LeadingBytes(const Pattern& pattern, const std::vector<EncodedBytes>& spellings)
      : within_lines_(pattern.within_lines), spellings_(spellings) {}

  void add(const Node& node) { offsets_ = walk(node, offsets_); }
  void add_newline() {
    bytes_[0].add('\n');
    offsets_ <<= 1;
  }

  /// The bytes that can appear at each offset that every match reaches.
  std::span<const ByteSet> bytes() const {
    return std::span(bytes_).first(
        std::min<size_t>(known_, static_cast<size_t>(std::countr_zero(offsets_))));
  }

 private:
  static constexpr size_t kReach = Fingerprint::kReach;
  using Offsets = uint16_t;  // Bit i is set if offset i is reachable. Larger offsets are dropped.
  static_assert(kReach == 16);

  static Offsets shifted(Offsets offsets, size_t by) { return static_cast<Offsets>(offsets << by); }

  void put(Offsets offsets, const ByteSet& bytes) {
    for (size_t i = 0; i < kReach; ++i) {
      if ((offsets >> i & 1) != 0) bytes_[i].add(bytes);
    }
  }

  Offsets walk(const Node& node, Offsets offsets) {
    if (offsets == 0) return 0;
    Offsets after = 0;
    switch (node.kind) {
      case Node::Kind::kSet:
        for (size_t size = 1; size <= utf8::kLongestSequence; ++size) {
          const EncodedBytes& spellings = spellings_[node.index];
          if (!spellings.has_size[size]) continue;
          for (size_t i = 0; i < size; ++i) put(shifted(offsets, i), spellings.bytes[size][i]);
          after |= shifted(offsets, size);
        }
        return after;
      case Node::Kind::kAssertion:
        if (!within_lines_ || node.assertion != Assertion::kLineEnd) return offsets;
        put(offsets, ByteSet("\n"));
        known_ = std::min(known_, static_cast<size_t>(std::countr_zero(offsets)) + 1);
        return 0;
      case Node::Kind::kChoice:
        for (const Node& branch : node.children) after |= walk(branch, offsets);
        return after;
      case Node::Kind::kRepeat:
        for (size_t round = 0; round < node.min; ++round) offsets = walk(node.child(), offsets);
        if (node.max == node.min) return offsets;
        if (node.max > node.min + 1)
          offsets = shifted(UINT16_MAX, static_cast<size_t>(std::countr_zero(offsets)));
        return offsets | walk(node.child(), offsets);
      default:
        for (const Node& child : node.children) offsets = walk(child, offsets);
        return offsets;
    }
  }

  bool within_lines_;
  const std::vector<EncodedBytes>& spellings_;
  std::array<ByteSet, kReach> bytes_;
  Offsets offsets_ = 1;
  size_t known_ = kReach;
};

}  // namespace tstr::regex
