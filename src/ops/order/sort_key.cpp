#include "ops/order/sort_key.h"

#include <algorithm>

namespace tstr::ops {
namespace {

void invert_from(size_t start, Buffer& key) {
  std::for_each(key.data() + start, key.data() + key.size(),
                [](char& c) { c = static_cast<char>(~c); });
}

/// Appends one byte between 0x81 and 0xF0 if it is small, or else one of those two and eight more.
void append_magnitude(int64_t magnitude, Buffer& out) {
  constexpr int64_t kLargestSmall = 50;
  if (std::abs(magnitude) <= kLargestSmall) return out.append(static_cast<char>(0xB8 + magnitude));
  out.append(magnitude < 0 ? '\x81' : '\xF0');
  for (int shift = 56; shift >= 0; shift -= 8) out.append(static_cast<char>(magnitude >> shift));
}

}  // namespace

/// Appends the number's sign and magnitude, and then its digits, two to a byte.
void SortKeyMaker::append_number(Buffer& out) {
  if (number_.sign() == 0) return out.append('\x80');
  digits_.clear();
  const std::optional<int64_t> word = number_.word_at(number_.scale());
  word ? digits_.append_integer(*word)
       : digits_.append(number_.digits_at(number_.scale()).get_str());
  std::string_view digits = digits_.view().substr(number_.sign() < 0 ? 1 : 0);
  const size_t start = out.size();
  append_magnitude(std::ssize(digits) - static_cast<int64_t>(number_.scale()), out);
  while (digits.ends_with('0')) digits.remove_suffix(1);
  for (size_t at = 0; at < digits.size(); at += 2)
    out.append(static_cast<char>(1 + (digits[at] - '0') * 10 +
                                 (at + 1 < digits.size() ? digits[at + 1] - '0' : 0)));
  out.append('\0');
  if (number_.sign() < 0) invert_from(start, out);
}

void SortKeyMaker::append_text(std::string_view text, Buffer& out) const {
  const auto is_special = [natural = ordering_.natural](char c) {
    return byte_of(c) <= 1 || (natural && ascii::is_digit(c));
  };
  while (true) {
    const std::string_view plain(text.begin(), std::find_if(text.begin(), text.end(), is_special));
    out.append(plain);
    text.remove_prefix(plain.size());
    if (text.empty()) return out.append('\0');
    std::string_view digits(text.begin(),
                            std::find_if_not(text.begin(), text.end(), ascii::is_digit));
    if (digits.empty()) {
      out.append('\1');
      out.append(static_cast<char>(text[0] + 1));
      text.remove_prefix(1);
      continue;
    }
    text.remove_prefix(digits.size());
    while (digits.starts_with('0')) digits.remove_prefix(1);
    out.append('0');
    append_magnitude(std::ssize(digits), out);
    out.append(digits);
  }
}

void SortKeyMaker::append(std::string_view text, const NumberStyle& numbers, Buffer& out) {
  const size_t start = out.size();
  if (ordering_.numeric) {
    if (!numbers.read(text, number_)) return out.append('\xFF');
    append_number(out);
  } else if (ordering_.collator) {
    ordering_.collator->append_key(text, out);
  } else {
    append_text(folded_.assign(text), out);
  }
  if (ordering_.reverse) invert_from(start, out);
}

}  // namespace tstr::ops
