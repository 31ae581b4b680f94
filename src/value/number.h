// Parses numbers and booleans in Tcl's syntax. As in Tcl 9, a leading zero does not mean octal.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tstr {

/// An integer of any size, as it was written.
struct IntegerText {
  bool negative = false;
  unsigned base = 10;
  std::string_view digits;

  /// The absolute value, if it fits.
  std::optional<uint64_t> magnitude() const;
  /// The low 64 bits, in two's complement.
  uint64_t wrapped() const;
  /// The value, clamped so that adding a few such values cannot overflow.
  int64_t clamped() const;
};

/// A number in decimal notation, as it was written: whole.fraction × 10^exponent.
struct DecimalText {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  int64_t exponent = 0;
};

// These allow white space around the number.
std::optional<IntegerText> parse_integer(std::string_view text);
std::optional<DecimalText> parse_decimal(std::string_view text);
std::optional<double> parse_double(std::string_view text);

/// The size of the longest prefix that parse_integer takes; 0 if none.
size_t integer_prefix(std::string_view text);
/// The size of the longest prefix that parse_double takes; 0 if none.
size_t double_prefix(std::string_view text);

/// As parse_integer, but fails with a message.
IntegerText expect_integer(std::string_view text);

std::optional<bool> parse_boolean(std::string_view text);

}  // namespace tstr
