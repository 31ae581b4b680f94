// Classifies and converts ASCII characters. Unlike <cctype>, these functions ignore the locale.
#pragma once

#include <cstdint>
#include <string_view>

namespace tstr {

constexpr uint8_t byte_of(char c) { return static_cast<uint8_t>(c); }

namespace ascii {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_alpha(char c) { return is_upper(c) || is_lower(c); }
constexpr bool is_alnum(char c) { return is_alpha(c) || is_digit(c); }
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c + ('a' - 'A')) : c; }
constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - ('a' - 'A')) : c; }

/// The value of a digit in any base up to 36; 36 for anything else.
constexpr unsigned digit_value(char c) {
  if (is_digit(c)) return static_cast<unsigned>(c - '0');
  return is_alpha(c) ? static_cast<unsigned>(to_lower(c) - 'a') + 10 : 36;
}

/// The digit for the low four bits of `value`.
constexpr char hex_digit(uint32_t value) { return "0123456789abcdef"[value & 0xF]; }

/// The shell variable name at the start of `text`. It may be empty.
constexpr std::string_view leading_name(std::string_view text) {
  size_t size = 0;
  while (size < text.size() && (is_alnum(text[size]) || text[size] == '_')) ++size;
  return text.substr(0, size > 0 && is_digit(text[0]) ? 0 : size);
}

constexpr bool is_variable_name(std::string_view text) {
  return !text.empty() && leading_name(text) == text;
}

}  // namespace ascii
}  // namespace tstr
