#include "unicode/char_set.h"

#include <bit>
#include <cstring>

namespace tstr {

CharSet::CharSet(std::vector<CharRange> ranges) : ranges_(std::move(ranges)) {
  if (!std::is_sorted(ranges_.begin(), ranges_.end())) std::sort(ranges_.begin(), ranges_.end());
  size_t kept = 0;
  for (const CharRange range : ranges_) {
    if (kept > 0 && range.first <= ranges_[kept - 1].last + 1) {
      ranges_[kept - 1].last = std::max(ranges_[kept - 1].last, range.last);
    } else {
      ranges_[kept++] = range;
    }
  }
  ranges_.resize(kept);
}

CharSet CharSet::of_text(std::string_view text) {
  std::vector<CharRange> ranges;
  for (const char32_t code : utf8::decode_all(text)) ranges.push_back({code, code});
  return CharSet(std::move(ranges));
}

bool CharSet::contains(char32_t code) const {
  const auto range = std::partition_point(ranges_.begin(), ranges_.end(),
                                          [code](CharRange r) { return r.last < code; });
  return range != ranges_.end() && range->first <= code;
}

bool CharSet::intersects(const CharSet& other) const {
  auto mine = ranges_.begin();
  auto theirs = other.ranges_.begin();
  while (mine != ranges_.end() && theirs != other.ranges_.end()) {
    if (mine->last < theirs->first) {
      ++mine;
    } else if (theirs->last < mine->first) {
      ++theirs;
    } else {
      return true;
    }
  }
  return false;
}

std::optional<char32_t> CharSet::only() const {
  if (ranges_.size() != 1 || ranges_[0].first != ranges_[0].last) return std::nullopt;
  return ranges_[0].first;
}

CharSet CharSet::operator|(const CharSet& other) const {
  std::vector<CharRange> both(ranges_.size() + other.ranges_.size());
  std::merge(ranges_.begin(), ranges_.end(), other.ranges_.begin(), other.ranges_.end(),
             both.begin());
  return CharSet(std::move(both));
}

CharSet CharSet::operator~() const {
  CharSet rest;
  rest.ranges_.reserve(ranges_.size() + 1);
  char32_t next = 0;
  for (const auto [first, last] : ranges_) {
    if (first > next) rest.ranges_.push_back({next, first - 1});
    next = last + 1;
  }
  if (next <= utf8::kLastCharacter) rest.ranges_.push_back({next, utf8::kLastCharacter});
  return rest;
}

CharTable::CharTable(CharSet set) : set_(std::move(set)), table_(kTableSize) {
  for (const auto [first, last] : set_.ranges()) {
    for (char32_t code = first; code <= last && code < kTableSize; ++code) {
      table_[code] = code < 0x80 ? kAsciiMember : kMember;
    }
  }
  std::array<uint64_t, 3> stops{};
  size_t count = 0;
  for (uint64_t byte = 0; byte < 0x80 && count <= stops.size(); ++byte) {
    if (table_[byte] == 0 && count++ < stops.size())
      std::fill(stops.begin() + count - 1, stops.end(), byte * kEachByte);
  }
  if (count <= stops.size()) stops_ = stops;
}

size_t CharTable::skip_words(const char* text, size_t at, size_t limit) const {
  if (std::endian::native != std::endian::little) return at;
  const auto [a, b, c] = *stops_;
  for (uint64_t word = 0; at + sizeof word <= limit; at += sizeof word) {
    std::memcpy(&word, text + at, sizeof word);
    const uint64_t met =
        (word | ((word ^ a) - kEachByte) | ((word ^ b) - kEachByte) | ((word ^ c) - kEachByte)) &
        0x80 * kEachByte;
    if (met != 0) return at + static_cast<size_t>(std::countr_zero(met)) / 8;
  }
  return at;
}

}  // namespace tstr
