#include "table/split.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace tstr {
namespace {

/// As in awk, a newline in a record of several lines counts as a blank.
bool is_blank(char c) { return byte_of(c) <= ' ' && (c == ' ' || c == '\t' || c == '\n'); }

/// The first blank from `at` on, or the end. It takes eight bytes at a time, as a loop over single
/// ones would mispredict the end of most fields.
size_t end_of_word(std::string_view record, size_t at) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  while (std::endian::native == std::endian::little && record.size() >= 8 && at < record.size()) {
    const size_t from = std::min(at, record.size() - 8);
    uint64_t bytes = 0;
    std::memcpy(&bytes, record.data() + from, 8);
    // The zeros that are shifted in stand for the end.
    bytes >>= 8 * (at - from);
    const uint64_t low = (bytes - kOnes * '!') & ~bytes & kOnes * 0x80;
    if (low == 0) {
      at += 8;
      continue;
    }
    at += static_cast<size_t>(std::countr_zero(low)) / 8;
    if (at == record.size() || is_blank(record[at])) return at;
    ++at;
  }
  while (at < record.size() && !is_blank(record[at])) ++at;
  return at;
}

}  // namespace

void split_at_blanks(std::string_view text, size_t most, std::vector<std::string_view>& fields) {
  for (size_t at = 0; fields.size() < most;) {
    while (at < text.size() && is_blank(text[at])) ++at;
    if (at == text.size()) break;
    const size_t begin = std::exchange(at, end_of_word(text, at));
    fields.emplace_back(text.data() + begin, at - begin);
  }
}

}  // namespace tstr
