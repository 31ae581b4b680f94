// A read position in the text of a pattern. Its error messages point at the offending character.
#pragma once

#include <string_view>

#include "util/message.h"
#include "util/utf8.h"

namespace tstr::regex {

class Cursor {
 public:
  explicit Cursor(std::string_view text) : text_(text) {}

  size_t offset() const { return at_; }
  void seek(size_t offset) { at_ = offset; }
  bool done() const { return at_ == text_.size(); }
  std::string_view rest() const { return text_.substr(at_); }

  /// A byte ahead, or NUL past the end.
  char peek(size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  bool sees(std::string_view word) const { return rest().starts_with(word); }

  bool eat(std::string_view word) {
    if (!sees(word)) return false;
    at_ += word.size();
    return true;
  }

  char32_t take() {
    const auto [code, size] = utf8::decode(text_, at_);
    at_ += size;
    return code;
  }

  /// Consumes the text through the next `end`, or all of it. Returns what came before `end`.
  std::string_view skip_past(std::string_view end) {
    const std::string_view before = rest().substr(0, rest().find(end));
    at_ += before.size();
    eat(end);
    return before;
  }

  /// Reads up to `most` digits, stopping before the value would exceed `largest`.
  char32_t take_digits(unsigned base, size_t most, char32_t largest = UINT32_MAX) {
    char32_t value = 0;
    for (; most > 0; --most, take()) {
      const unsigned digit = ascii::digit_value(peek());
      if (digit >= base || value * base + digit > largest) break;
      value = value * base + digit;
    }
    return value;
  }

  [[noreturn]] void fail_at(size_t offset, const Message& cause) const;

 private:
  std::string_view text_;
  size_t at_ = 0;
};

}  // namespace tstr::regex
