// Joins several texts into one key for a hash table, in a way that can be undone. The key contains
// no sizes, so two keys have the same Unicode normal form only if their parts do.
#pragma once

#include <algorithm>
#include <string_view>

#include "simd/ascii.h"
#include "util/buffer.h"

namespace tstr::composite_key {

constexpr char kEndOfPart = '\0';
constexpr char kEscape = '\1';
/// A caller may put this between parts, in a key that it does not take apart again.
constexpr char kDivider = '\2';

inline void append_part(std::string_view text, Buffer& key) {
  const auto is_special = [](char c) { return byte_of(c) <= byte_of(kDivider); };
  if (std::none_of(text.begin(), text.end(), is_special)) {
    key.append(text);
  } else {
    for (const char c : text) {
      if (is_special(c)) key.append(kEscape);
      key.append(is_special(c) ? static_cast<char>(c + 3) : c);
    }
  }
  key.append(kEndOfPart);
}

/// Calls `visit(text)` for each part.
void for_each_part(std::string_view key, auto visit) {
  for (size_t end = 0; (end = key.find(kEndOfPart)) != std::string_view::npos;
       key.remove_prefix(end + 1)) {
    const std::string_view part = key.substr(0, end);
    if (part.find(kEscape) == std::string_view::npos) {
      visit(part);
      continue;
    }
    std::string text;
    for (size_t at = 0; at < part.size(); ++at)
      text += part[at] == kEscape ? static_cast<char>(part[++at] - 3) : part[at];
    visit(std::string_view(text));
  }
}

}  // namespace tstr::composite_key
