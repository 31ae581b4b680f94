#include "awk/values/numbers.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <string>

#include "util/short_text.h"

namespace tstr::awk {
namespace {

/// With this many digits or fewer, both the digits and the power of ten are exact doubles, so one
/// division gives the correctly rounded value.
constexpr size_t kExactDigits = 15;
constexpr std::array<double, kExactDigits + 1> kPowersOfTen{
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

bool is_all_space(std::string_view text) {
  return std::all_of(text.begin(), text.end(), ascii::is_space);
}

/// Like gawk, this requires a sign, so that words such as "nancy" and "info" are not numbers.
NumberPrefix infinity_or_nan(std::string_view after_sign) {
  if (after_sign.size() < 3 || !is_all_space(after_sign.substr(3))) return {};
  std::string word(after_sign.substr(0, 3));
  std::transform(word.begin(), word.end(), word.begin(), ascii::to_lower);
  if (word == "inf") return {std::numeric_limits<double>::infinity(), 3};
  if (word == "nan") return {std::numeric_limits<double>::quiet_NaN(), 3};
  return {};
}

NumberPrefix unsigned_decimal(std::string_view text) {
  uint64_t digits = 0;
  size_t at = 0;
  const auto take_digits = [&] {
    const size_t start = at;
    for (; at < text.size() && ascii::is_digit(text[at]); ++at)
      digits = digits * 10 + static_cast<uint64_t>(text[at] - '0');
    return at - start;
  };
  const size_t whole = take_digits();
  size_t decimals = 0;
  if (at < text.size() && text[at] == '.') {
    ++at;
    decimals = take_digits();
  }
  if (whole + decimals == 0) return {};
  if (whole + decimals <= kExactDigits && (at == text.size() || ascii::to_lower(text[at]) != 'e')) {
    const auto value = static_cast<double>(static_cast<int64_t>(digits));
    return {decimals == 0 ? value : value / kPowersOfTen[decimals], at};
  }
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  // from_chars does not say whether the number was too large or too small.
  if (error != std::errc()) value = std::strtod(std::string(text.data(), end).c_str(), nullptr);
  return {value, static_cast<size_t>(end - text.data())};
}

/// The value of up to eight bytes that are all digits, except perhaps for one point. Returns a
/// negative number for any other text. No branch depends on how many digits there are.
[[gnu::always_inline]] inline double short_decimal(std::string_view text) {
  constexpr uint64_t kOnes = 0x0101'0101'0101'0101;
  if (text.empty() || text.size() > 8) return -1;
  uint64_t digits = (load_short(text) ^ '0' * kOnes) << 8 * (8 - text.size());
  const uint64_t others = (digits | (digits + 0x76 * kOnes)) & 0x80 * kOnes;
  size_t decimals = 0;
  if (others != 0) {
    const int point = std::countr_zero(others) - 7;
    if ((others & (others - 1)) != 0 || (digits >> point & 0xFF) != ('.' ^ '0') || text.size() == 1)
      return -1;
    const uint64_t before = (uint64_t{1} << point) - 1;
    digits = (digits & before) << 8 | (digits & ~before << 8);
    decimals = static_cast<size_t>(7 - point / 8);
  }
  digits = (digits * 10 + (digits >> 8)) & 0x00FF'00FF'00FF'00FF;
  digits = (digits * 100 + (digits >> 16)) & 0x0000'FFFF'0000'FFFF;
  const auto value = static_cast<double>(static_cast<uint32_t>(digits * 10'000 + (digits >> 32)));
  return decimals == 0 ? value : value / kPowersOfTen[decimals];
}

NumberPrefix digits_in_base(std::string_view text, size_t at, unsigned base) {
  double value = 0;
  for (; at < text.size() && ascii::digit_value(text[at]) < base; ++at)
    value = value * base + ascii::digit_value(text[at]);
  return {value, at};
}

}  // namespace

NumberPrefix leading_number(std::string_view text) {
  if (!text.empty() && ascii::is_digit(text[0])) return unsigned_decimal(text);
  size_t at = 0;
  while (at < text.size() && ascii::is_space(text[at])) ++at;
  const bool is_negative = at < text.size() && text[at] == '-';
  const bool has_sign = is_negative || (at < text.size() && text[at] == '+');
  if (has_sign) ++at;
  NumberPrefix number = unsigned_decimal(text.substr(at));
  if (number.size == 0 && has_sign) number = infinity_or_nan(text.substr(at));
  if (number.size == 0) return {};
  return {is_negative ? -number.value : number.value, at + number.size};
}

double numeric_value(std::string_view text) {
  const double value = short_decimal(text);
  return value >= 0 ? value : leading_number(text).value;
}

NumberPrefix leading_constant(std::string_view text) {
  if (text.size() > 2 && text[0] == '0' && ascii::to_lower(text[1]) == 'x' &&
      ascii::digit_value(text[2]) < 16)
    return digits_in_base(text, 2, 16);
  const NumberPrefix decimal = leading_number(text);
  const NumberPrefix octal = digits_in_base(text, 0, 8);
  return text.starts_with('0') && octal.size == decimal.size ? octal : decimal;
}

bool read_as_number(std::string_view text, double& value) {
  if (text.empty() || text[0] > '9') return false;
  if ((value = short_decimal(text)) >= 0) return true;
  const NumberPrefix number = leading_number(text);
  value = number.value;
  return number.size > 0 && is_all_space(text.substr(number.size));
}

double modulo(double dividend, double divisor) {
  // Dividing integers is many times faster than fmod().
  const std::optional<int64_t> left = exact_integer(dividend);
  const std::optional<int64_t> right = exact_integer(divisor);
  return left > 0 && right > 0 ? static_cast<double>(*left % *right) : std::fmod(dividend, divisor);
}

double power(double base, double exponent) {
  const std::optional<int64_t> count = exact_integer(exponent);
  if (!count) return std::pow(base, exponent);
  // gawk squares repeatedly, which can round differently from pow().
  double result = 1;
  for (int64_t rest = std::abs(*count); rest > 0; rest /= 2) {
    if (rest % 2 == 1) result *= base;
    base *= base;
  }
  return *count < 0 ? 1 / result : result;
}

}  // namespace tstr::awk
