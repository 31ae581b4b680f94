#include "unicode/char_set.h"

#include <bit>
#include <cstring>

#include "simd/vector_scan.h"

namespace tstr {

CharSet::CharSet(std::vector<CharRange> ranges) {
  if (!std::is_sorted(ranges.begin(), ranges.end())) std::sort(ranges.begin(), ranges.end());
  for (const CharRange range : ranges) {
    if (size_ > 0 && range.first <= ranges[size_ - 1].last + 1) {
      ranges[size_ - 1].last = std::max(ranges[size_ - 1].last, range.last);
    } else {
      ranges[size_++] = range;
    }
  }
  const auto kept = std::make_shared<CharRange[]>(size_);
  std::copy_n(ranges.begin(), size_, kept.get());
  ranges_ = kept;
}

CharSet CharSet::of_text(std::string_view text) {
  std::vector<CharRange> ranges;
  for (const char32_t code : utf8::decode_all(text)) ranges.push_back({code, code});
  return CharSet(std::move(ranges));
}

bool CharSet::contains(char32_t code) const {
  const auto range = std::partition_point(ranges().begin(), ranges().end(),
                                          [code](CharRange r) { return r.last < code; });
  return range != ranges().end() && range->first <= code;
}

bool CharSet::intersects(const CharSet& other) const {
  auto mine = ranges().begin();
  auto theirs = other.ranges().begin();
  while (mine != ranges().end() && theirs != other.ranges().end()) {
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
  if (ranges().size() != 1 || ranges()[0].first != ranges()[0].last) return std::nullopt;
  return ranges()[0].first;
}

CharSet CharSet::operator|(const CharSet& other) const {
  std::vector<CharRange> both(ranges().size() + other.ranges().size());
  std::merge(ranges().begin(), ranges().end(), other.ranges().begin(), other.ranges().end(),
             both.begin());
  return CharSet(std::move(both));
}

CharSet CharSet::operator~() const {
  std::vector<CharRange> rest;
  rest.reserve(size_ + 1);
  char32_t next = 0;
  for (const auto [first, last] : ranges()) {
    if (first > next) rest.push_back({next, first - 1});
    next = last + 1;
  }
  if (next <= utf8::kLastCharacter) rest.push_back({next, utf8::kLastCharacter});
  return CharSet(std::move(rest));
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
  // Every ASCII character is in the set, as for a dot, if not even the first stop is real.
  if (table_[a % 256] != 0) return at + ascii_prefix({text + at, limit - at});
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
