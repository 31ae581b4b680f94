#include "value/decimal.h"

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "simd/ascii.h"

namespace tstr {
namespace {

constexpr size_t kWordDigits = std::numeric_limits<int64_t>::digits10;

}  // namespace

mpz_class power_of_ten(size_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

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

Decimal::Decimal(mpz_class digits, int64_t scale)
    : scale_(static_cast<size_t>(std::max<int64_t>(scale, 0))) {
  if (scale < 0) digits *= power_of_ten(static_cast<size_t>(-scale));
  if (digits.fits_slong_p() && digits != std::numeric_limits<long>::min()) {
    word_ = digits.get_si();
  } else {
    big_ = std::make_shared<const mpz_class>(std::move(digits));
  }
}

bool Decimal::assign(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  const char* const start = text.data() + (is_negative ? 1 : 0);
  const char* const end = text.data() + text.size();
  if (text.size() > kWordDigits) return assign_any(text);
  int64_t word = 0;
  const auto read_digits = [&](const char* at) {
    for (; at != end && ascii::is_digit(*at); ++at) word = word * 10 + (*at - '0');
    return at;
  };
  const char* const point = read_digits(start);
  if (point == start || (point != end && (*point != '.' || read_digits(point + 1) != end)))
    return assign_any(text);
  word_ = is_negative ? -word : word;
  scale_ = point == end ? 0 : static_cast<size_t>(end - point - 1);
  big_.reset();
  return true;
}

bool Decimal::assign_any(std::string_view text) {
  const auto decimal = parse_decimal(text);
  if (!decimal) {
    const auto integer = parse_integer(text);
    if (integer) *this = {to_big_integer(*integer), 0};
    return integer.has_value();
  }
  if (std::abs(decimal->exponent) > kLargestExponent)
    throw HugeExponent(
        cat("the exponent of ", quote(text), " exceeds the limit of ", kLargestExponent));
  const int64_t scale = std::ssize(decimal->fraction) - decimal->exponent;
  if (scale < 0 || decimal->whole.size() + decimal->fraction.size() > kWordDigits) {
    *this = {to_big_integer({decimal->negative, 10, cat(decimal->whole, decimal->fraction)}),
             scale};
    return true;
  }
  int64_t word = 0;
  for (const std::string_view part : {decimal->whole, decimal->fraction}) {
    for (const char digit : part) word = word * 10 + (digit - '0');
  }
  *this = Decimal(decimal->negative ? -word : word, static_cast<size_t>(scale));
  return true;
}

mpz_class Decimal::digits_at(size_t scale) const {
  return (big_ ? *big_ : mpz_class(word_)) * power_of_ten(scale - scale_);
}

size_t Decimal::size() const {
  size_t digits = big_ ? mpz_sizeinbase(big_->get_mpz_t(), 10) : 1;
  for (int64_t rest = big_ ? 0 : word_ / 10; rest != 0; rest /= 10) ++digits;
  return std::max(digits, scale_);
}

Decimal& Decimal::add_rescaled(const Decimal& other) {
  const size_t scale = std::max(scale_, other.scale_);
  const std::optional<int64_t> a = word_at(scale);
  const std::optional<int64_t> b = other.word_at(scale);
  int64_t sum = 0;
  if (a && b && !__builtin_add_overflow(*a, *b, &sum) && sum != INT64_MIN)
    return *this = Decimal(sum, scale);
  return *this = {digits_at(scale) + other.digits_at(scale), static_cast<int64_t>(scale)};
}

Decimal& Decimal::multiply_big(const Decimal& other) {
  return *this = {digits_at(scale_) * other.digits_at(other.scale_),
                  static_cast<int64_t>(scale_ + other.scale_)};
}

Decimal Decimal::operator-() const {
  return big_ ? Decimal(-*big_, static_cast<int64_t>(scale_)) : Decimal(-word_, scale_);
}

std::weak_ordering Decimal::compare_rescaled(const Decimal& other) const {
  const size_t scale = std::max(scale_, other.scale_);
  const std::optional<int64_t> a = word_at(scale);
  const std::optional<int64_t> b = other.word_at(scale);
  return a && b ? *a <=> *b : cmp(digits_at(scale), other.digits_at(scale)) <=> 0;
}

void Decimal::append_to(Buffer& out, char mark) const {
  if (sign() < 0) out.append('-');
  const size_t start = out.size();
  big_ ? out.append(mpz_class(abs(*big_)).get_str()) : out.append_integer(std::abs(word_));
  if (scale_ == 0) return;
  const size_t count = out.size() - start;
  const size_t decimals = std::min(count, scale_);
  const size_t zeros = scale_ + 1 - std::min(count, scale_ + 1);
  out.extend(zeros + 1);
  char* const end = out.data() + out.size();
  char* const moved = out.data() + start + count - decimals;
  std::memmove(end - decimals, moved, decimals);
  std::fill(moved, end - decimals, '0');
  *(end - scale_ - 1) = mark;
}

std::string Decimal::str() const {
  Buffer text;
  append_to(text);
  return text.str();
}

}  // namespace tstr
