#include "text/needle.h"

#include <array>
#include <cstring>

#include "util/utf8.h"

namespace tstr {

Needle::Needle(std::string text)
    : text_(std::move(text)),
      has_invalid_bytes_(!utf8::is_valid(text_)),
      fingerprint_(Fingerprint::of_literals(std::array{std::string_view(text_)})) {}

size_t Needle::find(std::string_view haystack, size_t from) const {
  size_t at = find_bytes(haystack, from);
  while (at != kNotFound && !is_whole_at(haystack, at)) at = find_bytes(haystack, at + 1);
  return at;
}

size_t Needle::find_last(std::string_view haystack) const {
  size_t at = haystack.rfind(text_);
  while (at != kNotFound && !is_whole_at(haystack, at)) {
    at = at == 0 ? kNotFound : haystack.rfind(text_, at - 1);
  }
  return at;
}

bool Needle::is_at(std::string_view haystack, size_t at) const {
  return haystack.substr(at).starts_with(text_) && is_whole_at(haystack, at);
}

size_t Needle::find_bytes(std::string_view haystack, size_t from) const {
  if (text_.size() <= 1 || from >= haystack.size()) return haystack.find(text_, from);
  // Checking each hit is quadratic at worst, so a long needle goes to memmem, which is not.
  constexpr size_t kLongestScanned = 64;
  if (text_.size() > kLongestScanned) {
    const auto* const found = static_cast<const char*>(
        memmem(haystack.data() + from, haystack.size() - from, text_.data(), text_.size()));
    return found == nullptr ? kNotFound : static_cast<size_t>(found - haystack.data());
  }
  Scanner scanner(fingerprint_, haystack);
  for (size_t at = scanner.next(from); at < haystack.size(); at = scanner.next(at + 1)) {
    if (haystack.substr(at).starts_with(text_)) return at;
  }
  return kNotFound;
}

bool Needle::is_whole_at(std::string_view haystack, size_t at) const {
  return !has_invalid_bytes_ ||
         (utf8::is_boundary(haystack, at) && utf8::is_boundary(haystack, at + text_.size()));
}

}  // namespace tstr
