// Exact decimal numbers, for totals and comparisons that must not round.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "value/number.h"

namespace tstr {

/// GMP can neither go on nor be unwound when memory runs out, so it aborts. After this it calls
/// `give_up`, which must end the process.
void on_gmp_out_of_memory(void (*give_up)());

mpz_class to_big_integer(const IntegerText& integer);

/// An exact number of any size: digits × 10^-scale. Sums keep the most decimals of any term.
class Decimal {
 public:
  static constexpr int64_t kLargestExponent = 10'000;

  /// Reads an integer or a decimal. Fails on an exponent past kLargestExponent.
  static std::optional<Decimal> parse(std::string_view text);

  /// As parse(), but reusing this number's memory. Returns whether `text` is a number.
  bool assign(std::string_view text);

  Decimal& operator+=(const Decimal& other);
  std::weak_ordering operator<=>(const Decimal& other) const;
  std::string str() const;

 private:
  mpz_class digits_at(size_t scale) const;

  mpz_class digits_;
  size_t scale_ = 0;
};

}  // namespace tstr
