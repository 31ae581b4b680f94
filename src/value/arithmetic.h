// Rounding, multiplication, division, powers and logarithms of Decimals. A result with infinitely
// many digits is rounded to 15 significant digits. Quotients, roots and results that are computed
// in floating point have no trailing zeros.
#pragma once

#include "value/decimal.h"

namespace tstr {

/// A product, power or rounding that would be longer is refused before it is computed.
constexpr size_t kMostDigits = 100'000;

enum class Rounding : uint8_t { kHalfAwayFromZero, kTowardZero, kDown, kUp };

/// Rounds to exactly `places` decimals. If that is negative, rounds to tens, hundreds and so on.
Decimal rounded(const Decimal& number, int64_t places, Rounding rounding);
/// The integer part, clamped so that adding a few such values cannot overflow.
int64_t clamped_integer(const Decimal& number);
Decimal without_trailing_zeros(const Decimal& number);

void check_product_size(const Decimal& a, const Decimal& b);
/// Like `a *= b`, but it obeys kMostDigits.
inline void multiply(Decimal& a, const Decimal& b) {
  if (!a.is_small() || !b.is_small()) check_product_size(a, b);
  a *= b;
}
Decimal quotient(const Decimal& a, const Decimal& b);
/// The result has the sign of `a`, as in awk.
Decimal remainder(const Decimal& a, const Decimal& b);
Decimal power(const Decimal& base, const Decimal& exponent);
/// Returns the square root of a / b.
Decimal square_root(const Decimal& a, const Decimal& b = Decimal(1));
Decimal exponential(const Decimal& number);
Decimal logarithm(const Decimal& number);

}  // namespace tstr
