#include "ops/count/lookalike_keys.h"

#include <algorithm>
#include <utility>

#include "util/utf8.h"

namespace tstr::ops {
namespace {

/// Whether no character that starts with this byte can keep a text from being in NFC. That holds
/// below U+0300, for basic Cyrillic, and for most Chinese characters.
bool is_always_composed(char first) {
  const unsigned byte = byte_of(first);
  return byte < 0xCC || byte == 0xD0 || byte == 0xD1 || (byte >= 0xE4 && byte <= 0xE9);
}

}  // namespace

bool LookalikeKeys::has_lookalike(std::string_view key, const KeyTable& keys) {
  const auto contains = [](const KeyTable& table, std::string_view text) {
    return table.size() > 0 && table.find(text) != KeyTable::kAbsent;
  };
  constexpr size_t kLongestChecked = size_t{64} << 10;
  if (key.size() > kLongestChecked || std::ranges::all_of(key, is_always_composed))
    return contains(composed_keys_, key);
  if (!compose_) compose_ = make_normalizer("nfc");
  composed_.clear();
  compose_(key, composed_);
  if (contains(composed_keys_, composed_.view())) return true;
  if (composed_.view() == key) return false;
  composed_keys_.add(composed_.view());
  return contains(keys, composed_.view());
}

void LookalikeKeys::check(const KeyTable& keys) {
  const size_t first = std::exchange(checked_, keys.size());
  if (warnings_ == nullptr || utf8::is_ascii(keys.text_from(first))) return;
  for (size_t number = first; number < keys.size(); ++number) {
    if (!has_lookalike(keys[number], keys)) continue;
    std::string shown(keys[number]);
    // A key of several fields has control characters between them.
    std::ranges::replace_if(
        shown, [](char c) { return byte_of(c) <= 2; }, ' ');
    shown.erase(shown.find_last_not_of(' ') + 1);
    std::exchange(warnings_, nullptr)
        ->push_back({{quote(shown),
                      " is written in two Unicode normal forms, which look the same but count as "
                      "different keys",
                      Problem::kLookalikeKeys}});
    return;
  }
}

}  // namespace tstr::ops
