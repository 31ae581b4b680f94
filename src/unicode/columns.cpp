#include "unicode/columns.h"

#include <unicode/uchar.h>

#include <algorithm>
#include <vector>

#include "unicode/graphemes.h"
#include "util/utf8.h"

namespace tstr {
namespace {

size_t columns_of_character(char32_t code) {
  constexpr char32_t kSoftHyphen = 0xAD;
  if (utf8::is_invalid_byte(code) || code == kSoftHyphen) return 1;
  const auto c = static_cast<UChar32>(code);
  if ((U_GET_GC_MASK(c) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CC_MASK | U_GC_CF_MASK)) != 0)
    return 0;
  const int32_t jamo = u_getIntPropertyValue(c, UCHAR_HANGUL_SYLLABLE_TYPE);
  if (jamo == U_HST_VOWEL_JAMO || jamo == U_HST_TRAILING_JAMO) return 0;
  const int32_t width = u_getIntPropertyValue(c, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

size_t columns_of_cluster(std::string_view cluster) {
  const auto [first, size] = utf8::decode(cluster, 0);
  size_t total = columns_of_character(first);
  if (size == cluster.size()) return total;
  // An emoji with its modifiers and joined parts, or a flag, is drawn as one picture.
  const bool is_emoji = u_hasBinaryProperty(static_cast<UChar32>(first), UCHAR_EMOJI) != 0;
  if (is_emoji && (total == 2 || cluster.find("\uFE0F") != std::string_view::npos)) return 2;
  for (const char32_t code : utf8::decode_all(cluster.substr(size)))
    total += columns_of_character(code);
  return is_emoji ? std::min<size_t>(total, 2) : total;
}

size_t columns_without_sequences(std::string_view text) {
  if (utf8::is_ascii(text)) {
    return static_cast<size_t>(
        std::count_if(text.begin(), text.end(), [](char c) { return c >= ' ' && c != '\x7F'; }));
  }
  thread_local std::vector<size_t> starts;
  find_graphemes(text, starts);
  size_t total = 0;
  for (size_t i = 1; i < starts.size(); ++i)
    total += columns_of_cluster(text.substr(starts[i - 1], starts[i] - starts[i - 1]));
  return total;
}

/// The size of the ECMA-48 escape sequence at the start of `text`, or 1 if it is incomplete.
size_t sequence_size(std::string_view text) {
  const auto skip = [text](size_t at, char first, char last) {
    while (at < text.size() && text[at] >= first && text[at] <= last) ++at;
    return at;
  };
  if (text.substr(1, 1).find_first_of("]PX^_") == 0) {
    const size_t end = std::min(text.find_first_of("\a\x1B", 2), text.size());
    const std::string_view closing = text.substr(end);
    return closing.starts_with('\a') ? end + 1 : closing.starts_with("\x1B\\") ? end + 2 : 1;
  }
  const size_t last = skip(text.starts_with("\x1B[") ? skip(2, '0', '?') : 1, ' ', '/');
  return last < text.size() && text[last] >= '0' && text[last] <= '~' ? last + 1 : 1;
}

}  // namespace

size_t columns(std::string_view text) {
  if (text.find('\x1B') == std::string_view::npos) return columns_without_sequences(text);
  std::string shown;
  for (size_t at = 0; (at = text.find('\x1B')) != std::string_view::npos;) {
    shown += text.substr(0, at);
    text.remove_prefix(at + sequence_size(text.substr(at)));
  }
  return columns_without_sequences(shown += text);
}

}  // namespace tstr
