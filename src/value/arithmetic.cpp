#include "value/arithmetic.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace tstr {
namespace {

constexpr int kSignificant = 15;
constexpr int64_t kLeastOfFullLength = 100'000'000'000'000;

[[noreturn]] void refuse_length() {
  fail("the result would have more than ", kMostDigits, " digits");
}

void check_divisor(const Decimal& divisor) {
  if (divisor.sign() == 0) fail("division by zero");
}

int64_t count_digits(const mpz_class& number) {
  const size_t most = mpz_sizeinbase(number.get_mpz_t(), 10);
  return static_cast<int64_t>(abs(number) < power_of_ten(most - 1) ? most - 1 : most);
}

/// For an int64_t or an mpz_class; `unit` is positive.
template <typename Integer>
Integer divide(const Integer& digits, const Integer& unit, Rounding rounding) {
  Integer whole = digits / unit;
  const Integer rest = digits % unit;
  const bool is_half_away = rounding == Rounding::kHalfAwayFromZero;
  if (rest > 0 && (rounding == Rounding::kUp || (is_half_away && rest >= unit - rest))) ++whole;
  if (rest < 0 && (rounding == Rounding::kDown || (is_half_away && -rest >= unit + rest))) --whole;
  return whole;
}

/// Rounds the leading digits of an infinite decimal. There must be more than kSignificant of them.
Decimal to_significant(const mpz_class& digits, int64_t scale) {
  const int64_t extra = count_digits(digits) - kSignificant;
  return without_trailing_zeros(
      {divide(digits, power_of_ten(static_cast<size_t>(extra)), Rounding::kHalfAwayFromZero),
       scale - extra});
}

/// Divides by long division. Returns nothing if a step would not fit in a machine word.
std::optional<Decimal> quotient_of_words(int64_t a, int64_t b) {
  const int64_t divisor = std::abs(b);
  if (divisor > INT64_MAX / 10) return std::nullopt;
  int64_t odd = divisor >> std::countr_zero(static_cast<uint64_t>(divisor));
  while (odd % 5 == 0) odd /= 5;
  const bool ends = a % odd == 0;
  int64_t digits = std::abs(a) / divisor;
  int64_t rest = std::abs(a) % divisor;
  if (!ends && digits >= 10 * kLeastOfFullLength) return std::nullopt;
  size_t scale = 0;
  for (; rest != 0 && (ends || digits < kLeastOfFullLength); ++scale) {
    if (digits >= INT64_MAX / 10) return std::nullopt;
    digits = digits * 10 + rest * 10 / divisor;
    rest = rest * 10 % divisor;
  }
  if (2 * rest >= divisor) ++digits;
  return without_trailing_zeros(Decimal((a < 0) == (b < 0) ? digits : -digits, scale));
}

long double to_float(const Decimal& number) { return std::strtold(number.str().c_str(), nullptr); }

Decimal from_float(long double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*Le", kSignificant - 1, value);
  const std::optional<Decimal> number = Decimal::parse(text.data());
  if (!number || (value != 0 && !std::isnormal(value)))
    fail("the result is too large or too small to compute");
  return without_trailing_zeros(*number);
}

long double natural_logarithm(const Decimal& number) {
  // Near 1, the digits that matter would be lost on the way to a float.
  const long double excess = to_float(number - Decimal(1));
  return std::abs(excess) < 0.5L ? std::log1p(excess) : std::log(to_float(number));
}

Decimal power_of_e(long double exponent) {
  const long double result = std::exp(exponent);
  return from_float(result == 0 ? NAN : result);
}

}  // namespace

Decimal rounded(const Decimal& number, int64_t places, Rounding rounding) {
  if (std::abs(places) > static_cast<int64_t>(kMostDigits)) refuse_length();
  const int64_t dropped = static_cast<int64_t>(number.scale()) - places;
  if (dropped <= 0) return number + Decimal(0, static_cast<size_t>(places));
  const std::optional<int64_t> word = number.word_at(number.scale());
  const int64_t unit = Decimal(1).word_at(static_cast<size_t>(dropped)).value_or(0);
  if (word && unit > 0 && places >= 0)
    return Decimal(divide(*word, unit, rounding), static_cast<size_t>(places));
  return {divide(number.digits_at(number.scale()), power_of_ten(static_cast<size_t>(dropped)),
                 rounding),
          places};
}

int64_t clamped_integer(const Decimal& number) {
  constexpr int64_t kLargest = int64_t{1} << 60;
  return std::clamp(
      rounded(number, 0, Rounding::kTowardZero).word_at(0).value_or(number.sign() * kLargest),
      -kLargest, kLargest);
}

Decimal without_trailing_zeros(const Decimal& number) {
  size_t scale = number.scale();
  if (std::optional<int64_t> word = number.word_at(scale)) {
    for (; scale > 0 && *word % 10 == 0; --scale) *word /= 10;
    return Decimal(*word, scale);
  }
  mpz_class digits = number.digits_at(scale);
  const size_t zeros =
      mpz_remove(digits.get_mpz_t(), digits.get_mpz_t(), mpz_class(10).get_mpz_t());
  return {digits, static_cast<int64_t>(scale) - static_cast<int64_t>(zeros)};
}

void check_product_size(const Decimal& a, const Decimal& b) {
  if (a.size() + b.size() > kMostDigits) refuse_length();
}

Decimal quotient(const Decimal& a, const Decimal& b) {
  check_divisor(b);
  const size_t scale = std::max(a.scale(), b.scale());
  const std::optional<int64_t> word = a.word_at(scale);
  const std::optional<int64_t> unit = b.word_at(scale);
  if (const std::optional<Decimal> small =
          word && unit ? quotient_of_words(*word, *unit) : std::nullopt)
    return *small;

  const mpz_class dividend = a.digits_at(scale);
  const mpz_class divisor = b.digits_at(scale);
  // If the quotient is finite, it has at most as many decimals as the divisor has bits.
  const size_t places = mpz_sizeinbase(divisor.get_mpz_t(), 2) + kSignificant + 1;
  if (places > 4 * kMostDigits || a.size() > kMostDigits) refuse_length();
  const mpz_class shifted = dividend * power_of_ten(places);
  const mpz_class digits = shifted / divisor;
  if (digits * divisor != shifted) return to_significant(digits, static_cast<int64_t>(places));
  return without_trailing_zeros({digits, static_cast<int64_t>(places)});
}

Decimal remainder(const Decimal& a, const Decimal& b) {
  check_divisor(b);
  const size_t scale = std::max(a.scale(), b.scale());
  const std::optional<int64_t> word = a.word_at(scale);
  const std::optional<int64_t> unit = b.word_at(scale);
  if (word && unit) return Decimal(*word % *unit, scale);
  return {a.digits_at(scale) % b.digits_at(scale), static_cast<int64_t>(scale)};
}

Decimal power(const Decimal& base, const Decimal& exponent) {
  if (without_trailing_zeros(exponent).scale() > 0) {
    if (base.sign() < 0)
      fail("cannot raise a negative number to the fractional power ", exponent.str());
    if (exponent.sign() < 0) check_divisor(base);
    if (std::is_eq(exponent <=> Decimal(5, 1)) || base.sign() == 0) return square_root(base);
    return power_of_e(to_float(exponent) * natural_logarithm(base));
  }
  int64_t count = std::abs(clamped_integer(exponent));
  const std::optional<int64_t> word = base.word_at(base.scale());
  if (base.scale() == 0 && word && std::abs(*word) <= 1 && count > 2)
    count = remainder(exponent, Decimal(2)).sign() == 0 ? 2 : 1;
  const double size = word ? std::max(std::log10(std::abs(static_cast<double>(*word))),
                                      static_cast<double>(base.scale()))
                           : static_cast<double>(base.size());
  if (size * static_cast<double>(count) > kMostDigits) refuse_length();
  Decimal result(1);
  for (Decimal square = base; count > 0; count /= 2) {
    if (count % 2 == 1) result *= square;
    if (count > 1) square = square * square;
  }
  return exponent.sign() < 0 ? quotient(Decimal(1), result) : result;
}

Decimal square_root(const Decimal& a, const Decimal& b) {
  if (a.sign() < 0) fail("cannot take the square root of a negative number");
  if (a.size() > kMostDigits) refuse_length();
  const size_t scale = std::max(a.scale(), b.scale());
  const mpz_class divisor = b.digits_at(scale);
  const size_t places = mpz_sizeinbase(divisor.get_mpz_t(), 2) + kSignificant + 1;
  const mpz_class shifted = a.digits_at(scale) * power_of_ten(2 * places);
  const mpz_class root = sqrt(mpz_class(shifted / divisor));
  if (root * root * divisor != shifted) return to_significant(root, static_cast<int64_t>(places));
  return without_trailing_zeros({root, static_cast<int64_t>(places)});
}

Decimal exponential(const Decimal& number) { return power_of_e(to_float(number)); }

Decimal logarithm(const Decimal& number) {
  if (number.sign() <= 0) fail("cannot take the logarithm of zero or a negative number");
  return from_float(natural_logarithm(number));
}

}  // namespace tstr
