#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tstr/error.h"

namespace tstr {

/// UTF-8 text that is indexed by character, like Tcl's string objects.
///
/// It can contain any bytes, including NUL. A byte that is not valid UTF-8 counts as one character,
/// whose code is 0x110000 plus the byte. Indexing fills a cache, so threads that share a Text need
/// a lock.
class Text {
 public:
  Text() = default;
  explicit Text(std::string_view utf8) : bytes_(utf8) {}
  explicit Text(std::u32string_view code_points) { append(code_points); }
  Text(const Text&) = default;
  Text(Text&& other) noexcept;
  Text& operator=(const Text&) = default;
  Text& operator=(Text&& other) noexcept;
  ~Text() = default;

  Text& assign(std::string_view utf8);
  Text& assign(std::u32string_view code_points);

  /// The bytes, which are followed by a NUL.
  const std::string& utf8() const { return bytes_; }
  std::u32string code_points() const;
  bool operator==(const Text& other) const { return bytes_ == other.bytes_; }

  /// The number of characters. After the first use, this, at() and range() find their
  /// position in constant time.
  std::size_t length() const;
  /// Throws Error if there is no such character.
  char32_t at(std::size_t index) const;
  /// The characters from `first` to `last`, inclusive. Positions past the end are ignored.
  Text range(std::size_t first, std::size_t last) const;

  /// Appending takes amortized time, and the argument can be part of this text.
  Text& append(std::string_view utf8);
  Text& append(std::u32string_view code_points);
  Text& append(const Text& other) { return append(other.bytes_); }
  Text& append_all(std::initializer_list<std::string_view> pieces);
  /// The same for a list that is made at run time, such as a vector of strings.
  template <typename Strings>
  Text& append_all(const Strings& pieces) {
    std::string joined;  // Growing bytes_ piece by piece could leave a later piece dangling.
    for (const auto& piece : pieces) joined += piece;
    return append(joined);
  }

  /// Appends at most `bytes` bytes. Longer text is cut at a whole character and ends in `ellipsis`.
  Text& append_limited(std::string_view utf8, std::size_t bytes, std::string_view ellipsis = "...");

  /// Works like Tcl's `format`. If it throws Error, the text is unchanged.
  Text& append_format(std::string_view format, std::span<const std::string_view> arguments);
  static Text format(std::string_view format, std::span<const std::string_view> arguments);

  /// The same, but takes numbers and strings directly. The precision of %s counts bytes.
  Text& append_printf(std::string_view format, const auto&... arguments) {
    return append_typed(format, std::array<std::string, sizeof...(arguments)>{spell(arguments)...});
  }
  static Text printf(std::string_view format, const auto&... arguments) {
    Text text;
    text.append_printf(format, arguments...);
    return text;
  }
  /// As in Tcl, these use the error message as the result, instead of throwing Error.
  Text& append_printf_or_error(std::string_view format, const auto&... arguments) {
    try {
      return append_printf(format, arguments...);
    } catch (const Error& error) {
      return append(error.what());
    }
  }
  static Text printf_or_error(std::string_view format, const auto&... arguments) {
    Text text;
    text.append_printf_or_error(format, arguments...);
    return text;
  }

  /// Sets the size in bytes, adding NULs if it grows. The capacity never shrinks.
  void resize(std::size_t bytes);
  /// Like resize(), but returns false and changes nothing if there is not enough memory.
  [[nodiscard]] bool try_resize(std::size_t bytes) noexcept;
  std::size_t capacity() const { return bytes_.capacity(); }

  /// Works like Tcl's `concat`: trims the pieces, and joins the nonempty ones with spaces.
  static Text concat(std::span<const std::string_view> pieces);

 private:
  /// What is known of the characters in the first `bytes` bytes.
  struct CharacterIndex {
    std::size_t bytes = 0;
    std::size_t characters = 0;
    std::size_t ascii_prefix = 0;
    std::vector<std::size_t> marks;  // The offset of every 32nd character after the ASCII prefix.
  };

  static std::string spell(std::string_view text) { return std::string(text); }
  static std::string spell(const Text& text) { return text.bytes_; }
  static std::string spell(std::integral auto number) { return std::to_string(+number); }
  static std::string spell(double number);

  Text& append_typed(std::string_view format, std::span<const std::string> arguments);
  void forget_index_from(std::size_t offset);
  std::size_t offset_of(std::size_t index) const;

  std::string bytes_;
  mutable CharacterIndex index_;
};

}  // namespace tstr
