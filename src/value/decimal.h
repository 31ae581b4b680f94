// Exact decimal numbers, for totals and arithmetic that must not round. The digits are stored in a
// machine word if they fit, and in a GMP integer otherwise.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "util/buffer.h"
#include "value/number.h"

namespace tstr {

/// GMP cannot recover when memory runs out, and by default it aborts. This makes it call `give_up`
/// instead, which must end the process.
void on_gmp_out_of_memory(void (*give_up)());

mpz_class to_big_integer(const IntegerText& integer);
mpz_class power_of_ten(size_t exponent);

class HugeExponent : public Error {
 public:
  using Error::Error;
};

/// The value is digits × 10^-scale. Addition keeps the larger scale, and multiplication adds them.
class Decimal {
 public:
  static constexpr int64_t kLargestExponent = 10'000;

  Decimal() = default;
  /// `digits` must not be INT64_MIN.
  explicit Decimal(int64_t digits, size_t scale = 0) : word_(digits), scale_(scale) {}
  Decimal(mpz_class digits, int64_t scale);

  /// Reads an integer or a decimal. Throws HugeExponent past kLargestExponent.
  static std::optional<Decimal> parse(std::string_view text);
  /// Like parse(), but stores the result in this object. Returns whether `text` is a number.
  bool assign(std::string_view text);

  Decimal& operator+=(const Decimal& other) {
    int64_t sum = 0;
    if (scale_ != other.scale_ || big_ || other.big_ ||
        __builtin_add_overflow(word_, other.word_, &sum) || sum == INT64_MIN)
      return add_rescaled(other);
    word_ = sum;
    return *this;
  }
  Decimal& operator*=(const Decimal& other) {
    int64_t product = 0;
    if (big_ || other.big_ || __builtin_mul_overflow(word_, other.word_, &product) ||
        product == INT64_MIN)
      return multiply_big(other);
    word_ = product;
    scale_ += other.scale_;
    return *this;
  }
  Decimal operator-() const;
  friend Decimal operator+(Decimal a, const Decimal& b) { return a += b; }
  friend Decimal operator-(Decimal a, const Decimal& b) { return a += -b; }
  friend Decimal operator*(Decimal a, const Decimal& b) { return a *= b; }

  std::weak_ordering operator<=>(const Decimal& other) const {
    return scale_ == other.scale_ && !big_ && !other.big_ ? word_ <=> other.word_
                                                          : compare_rescaled(other);
  }
  int sign() const { return big_ ? sgn(*big_) : word_ < 0 ? -1 : word_ > 0 ? 1 : 0; }

  size_t scale() const { return scale_; }
  /// The digits at `scale`, which must be at least scale(). word_at() is empty if they do not fit.
  std::optional<int64_t> word_at(size_t scale) const {
    if (big_) return std::nullopt;
    int64_t word = word_;
    for (size_t at = scale_; at < scale && word != 0; ++at) {
      if (__builtin_mul_overflow(word, 10, &word)) return std::nullopt;
    }
    return word;
  }
  mpz_class digits_at(size_t scale) const;
  /// How many digits it is written with, at most.
  size_t size() const;
  /// A quick test of whether size() is at most about 20.
  bool is_small() const { return !big_ && scale_ < 20; }

  void append_to(Buffer& out, char mark = '.') const;
  std::string str() const;

 private:
  Decimal& add_rescaled(const Decimal& other);
  Decimal& multiply_big(const Decimal& other);
  std::weak_ordering compare_rescaled(const Decimal& other) const;
  bool assign_any(std::string_view text);

  int64_t word_ = 0;
  size_t scale_ = 0;
  std::shared_ptr<const mpz_class> big_;  // If set, it is used instead of `word_`.
};

}  // namespace tstr
