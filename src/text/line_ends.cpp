#include "text/line_ends.h"

#include <algorithm>

namespace tstr {

constexpr size_t kNone = std::string_view::npos;

std::string_view line_end_of(std::string_view text) {
  if (text.find('\n') == kNone) return text.find('\r') == kNone ? "\n" : "\r";
  for (size_t end = 0; (end = text.find('\n', end) + 1) > 0;) {
    const std::string_view before = text.substr(0, end);
    if (!before.ends_with("\r\n") || before.ends_with("\r\r\n")) return "\n";
  }
  return "\r\n";
}

void append_with_line_end(std::string_view text, std::string_view line_end, Buffer& out) {
  for (size_t end = 0; (end = text.find('\n')) != kNone; text.remove_prefix(end + 1)) {
    out.append(text.substr(0, end > 0 && text[end - 1] == '\r' ? end - 1 : end));
    out.append(line_end);
  }
  out.append(text);
}

bool PackedLines::assign(std::string_view text) {
  packed_.clear();
  pairs_.clear();
  if (text.find('\r') == kNone) return false;
  if (text.find('\n') == kNone) {
    packed_ = text;
    std::replace(packed_.begin(), packed_.end(), '\r', '\n');
    return true;
  }
  packed_.reserve(text.size());
  for (size_t end = 0; (end = text.find("\r\n")) != kNone; text.remove_prefix(end + 1)) {
    packed_ += text.substr(0, end);
    pairs_.push_back(packed_.size());
  }
  packed_ += text;
  return true;
}

size_t PackedLines::packed_offset(size_t original) const {
  const auto after = std::partition_point(pairs_.begin(), pairs_.end(), [&](const size_t& pair) {
    return pair + static_cast<size_t>(&pair - pairs_.data()) + 1 < original;
  });
  return original - static_cast<size_t>(after - pairs_.begin());
}

size_t PackedLines::original_offset(size_t packed) const {
  const auto after = std::lower_bound(pairs_.begin(), pairs_.end(), packed);
  return packed + static_cast<size_t>(after - pairs_.begin());
}

}  // namespace tstr
