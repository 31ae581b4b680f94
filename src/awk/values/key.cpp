#include "awk/values/key.h"

#include <algorithm>
#include <charconv>

namespace tstr::awk {
namespace {

bool is_plain_integer(std::string_view text) {
  return !text.empty() && text[0] != '0' && std::all_of(text.begin(), text.end(), ascii::is_digit);
}

}  // namespace

std::string_view Key::text(Buffer& scratch) const {
  if (is_long()) return long_text();
  scratch.clear();
  if (is_integer()) {
    scratch.append_integer(integer());
  } else {
    char* const bytes = scratch.extend(packed_.tag());
    for (size_t i = 0; i < 8; ++i) bytes[i] = static_cast<char>(packed_.first >> 8 * i);
    for (size_t i = 1; i < 8; ++i) bytes[7 + i] = static_cast<char>(packed_.second >> 8 * i);
  }
  return scratch.view();
}

bool Key::is_small_integer() const {
  if (is_integer()) return integer() <= INT32_MAX;
  if (is_long() || static_cast<char>(packed_.first) != '-') return false;
  Buffer scratch;
  const std::string_view digits = text(scratch);
  int32_t number = 0;
  return is_plain_integer(digits.substr(1)) &&
         std::from_chars(digits.begin(), digits.end(), number).ec == std::errc();
}

void KeyList::load(size_t index, Value& result, Buffer& scratch) const {
  const Key key = (*this)[index];
  result.set_text(key.text(scratch), starts_with_integer && key.is_small_integer()
                                         ? Value::Kind::kIntegerKey
                                         : Value::Kind::kString);
}

void KeyList::sort_if_integers() {
  // Integers with more digits than a Key holds are long texts.
  const auto is_integer = [&](const PackedKey& key) {
    return key.tag() == PackedKey::kInteger ||
           (key.tag() == PackedKey::kLong && is_plain_integer(key.long_text(*long_keys)));
  };
  if (!std::all_of(keys.begin(), keys.end(), is_integer)) return;
  std::sort(keys.begin(), keys.end(), [&](const PackedKey& a, const PackedKey& b) {
    if (a.second != b.second) return a.second < b.second;
    return a.tag() == PackedKey::kInteger ? a.first < b.first
                                          : a.long_text(*long_keys) < b.long_text(*long_keys);
  });
}

}  // namespace tstr::awk
