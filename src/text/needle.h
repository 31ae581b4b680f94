// Searches for one literal string. It matches only whole characters, which matters when the string
// contains invalid UTF-8: the single byte A9 is not found inside "é" (C3 A9).
#pragma once

#include <string>
#include <string_view>

#include "simd/scanner.h"

namespace tstr {

constexpr size_t kNotFound = std::string_view::npos;

class Needle {
 public:
  explicit Needle(std::string text);

  const std::string& text() const { return text_; }
  size_t size() const { return text_.size(); }

  size_t find(std::string_view haystack, size_t from = 0) const;
  size_t find_last(std::string_view haystack) const;
  bool is_at(std::string_view haystack, size_t at) const;

 private:
  size_t find_bytes(std::string_view haystack, size_t from) const;
  bool is_whole_at(std::string_view haystack, size_t at) const;

  std::string text_;
  bool has_invalid_bytes_;
  Fingerprint fingerprint_;
};

}  // namespace tstr
