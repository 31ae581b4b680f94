#include "value/decimal.h"

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "base/message.h"
#include "bytes/ascii.h"

namespace tstr {
namespace {

mpz_class power_of_ten(size_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

}  // namespace

void on_gmp_out_of_memory(void (*give_up)()) {
  static void (*handler)() = nullptr;
  handler = give_up;
  static constexpr auto kReallocate = [](void* block, size_t /*old_size*/, size_t size) {
    void* const moved = std::realloc(block, size);
    if (moved == nullptr) handler();
    return moved;
  };
  mp_set_memory_functions([](size_t size) { return kReallocate(nullptr, 0, size); }, kReallocate,
                          nullptr);
}

mpz_class to_big_integer(const IntegerText& integer) {
  const mpz_class magnitude(std::string(integer.digits), static_cast<int>(integer.base));
  return integer.negative ? mpz_class(-magnitude) : magnitude;
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
  Decimal number;
  if (!number.assign(text)) return std::nullopt;
  return number;
}

bool Decimal::assign(std::string_view text) {
  const auto decimal = parse_decimal(text);
  if (!decimal) {
    const auto integer = parse_integer(text);
    if (integer) digits_ = to_big_integer(*integer);
    scale_ = 0;
    return integer.has_value();
  }
  if (std::abs(decimal->exponent) > kLargestExponent) {
    fail("the exponent of ", quote(text), " is past the limit of ", kLargestExponent);
  }
  if (decimal->whole.size() + decimal->fraction.size() <= std::numeric_limits<long>::digits10) {
    long digits = 0;
    for (const std::string_view part : {decimal->whole, decimal->fraction}) {
      for (const char digit : part) digits = digits * 10 + (digit - '0');
    }
    digits_ = decimal->negative ? -digits : digits;
  } else {
    digits_ = to_big_integer({decimal->negative, 10, cat(decimal->whole, decimal->fraction)});
  }
  const int64_t scale = static_cast<int64_t>(decimal->fraction.size()) - decimal->exponent;
  if (scale < 0) digits_ *= power_of_ten(static_cast<size_t>(-scale));
  scale_ = static_cast<size_t>(std::max<int64_t>(scale, 0));
  return true;
}

mpz_class Decimal::digits_at(size_t scale) const { return digits_ * power_of_ten(scale - scale_); }

Decimal& Decimal::operator+=(const Decimal& other) {
  if (scale_ < other.scale_) {
    digits_ = digits_at(other.scale_);
    scale_ = other.scale_;
  }
  if (scale_ == other.scale_) {
    digits_ += other.digits_;
  } else {
    digits_ += other.digits_at(scale_);
  }
  return *this;
}

std::weak_ordering Decimal::operator<=>(const Decimal& other) const {
  if (scale_ == other.scale_) return cmp(digits_, other.digits_) <=> 0;
  const size_t scale = std::max(scale_, other.scale_);
  return cmp(digits_at(scale), other.digits_at(scale)) <=> 0;
}

std::string Decimal::str() const {
  std::string text = mpz_class(abs(digits_)).get_str();
  if (text.size() <= scale_) text.insert(0, scale_ + 1 - text.size(), '0');
  if (scale_ > 0) text.insert(text.size() - scale_, 1, '.');
  return digits_ < 0 ? '-' + text : text;
}

}  // namespace tstr
