// Counts and cuts text in characters, which are bytes unless the locale uses UTF-8.
#pragma once

#include <array>

#include "awk/values/value.h"
#include "unicode/letter_case.h"
#include "util/utf8.h"

namespace tstr::awk {

class Characters {
 public:
  explicit Characters(bool is_utf8) : is_utf8_(is_utf8) {}

  bool is_utf8() const { return is_utf8_; }

  size_t length(std::string_view text) const { return is_utf8_ ? utf8::length(text) : text.size(); }
  /// The offset `count` characters after `at`, or the end.
  size_t advance(std::string_view text, size_t at, size_t count) const {
    return is_utf8_ ? utf8::advance(text, at, count) : at + std::min(count, text.size() - at);
  }
  void append_in_case(std::string_view text, LetterCase letter_case, Buffer& out) const;

  /// These two take a value that holds text. They remember their place in the last few long texts,
  /// so that a loop over the characters of one takes linear time.
  size_t length(const Value& value) {
    return is_worth_indexing(value) ? index_of(value).length : length(value.text());
  }
  size_t offset(const Value& value, size_t position) {
    return is_worth_indexing(value) ? indexed_offset(value, position)
                                    : advance(value.text(), 0, position);
  }

 private:
  struct Index {
    Value value;  ///< This reference keeps the text from being changed.
    size_t length = 0;
    size_t position = 0;  ///< A character, and its offset in bytes.
    size_t offset = 0;
  };

  bool is_worth_indexing(const Value& value) const {
    constexpr size_t kLong = 256;
    return is_utf8_ && value.text().size() >= kLong && !value.is_view();
  }
  Index& index_of(const Value& value);
  size_t indexed_offset(const Value& value, size_t position);

  bool is_utf8_;
  std::array<Index, 4> indices_;
  size_t oldest_ = 0;
};

}  // namespace tstr::awk
