// Reads numbers from text by awk's rules, which differ from Tcl's: any text has a numeric value,
// which is that of its longest numeric prefix.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tstr::awk {

struct NumberPrefix {
  double value = 0;
  size_t size = 0;  ///< 0 if the text does not start with a number.
};

/// Reads a decimal number, after any white space.
NumberPrefix leading_number(std::string_view text);

/// The same, but faster if only the value is needed.
double numeric_value(std::string_view text);

/// Also reads the hexadecimal and octal forms that constants in a program can have.
NumberPrefix leading_constant(std::string_view text);

/// Reads a text that holds nothing but a number and white space.
bool read_as_number(std::string_view text, double& value);

/// Returns the number as an integer, if it is exactly one and fits.
inline std::optional<int64_t> exact_integer(double number) {
  if (!(number > -0x1p63 && number < 0x1p63)) return std::nullopt;
  const auto integer = static_cast<int64_t>(number);
  return static_cast<double>(integer) == number ? std::optional(integer) : std::nullopt;
}

/// Drops the fraction, and limits the result to a range in which sums cannot overflow. NaN gives
/// the lowest value.
inline int64_t clamped_integer(double number) {
  constexpr double kLargest = 0x1p61;
  return static_cast<int64_t>(number > -kLargest ? (number < kLargest ? number : kLargest)
                                                 : -kLargest);
}

double modulo(double dividend, double divisor);
double power(double base, double exponent);

}  // namespace tstr::awk
