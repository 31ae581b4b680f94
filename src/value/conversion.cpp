#include "value/conversion.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <tuple>
#include <utility>

#include "util/message.h"
#include "util/utf8.h"
#include "value/decimal.h"
#include "value/number.h"

namespace tstr {
namespace {

size_t shortfall(size_t wanted, size_t had) { return wanted - std::min(wanted, had); }

/// A number in the order in which it is written.
struct Numeral {
  std::string_view sign;
  std::string_view prefix;
  size_t leading_zeros = 0;
  std::string_view digits;
  size_t trailing_zeros = 0;
  std::string_view exponent;
};

std::string_view sign_of(const Conversion& c, bool negative) {
  return negative ? "-" : c.plus ? "+" : c.space ? " " : "";
}

void append_numeral(const Conversion& c, Numeral n, bool pad_with_zeros, Buffer& out) {
  size_t padding = shortfall(c.width, n.sign.size() + n.prefix.size() + n.leading_zeros +
                                          n.digits.size() + n.trailing_zeros + n.exponent.size());
  if (pad_with_zeros) n.leading_zeros += std::exchange(padding, 0);
  const size_t start = out.size();
  if (!c.left) out.append(padding, ' ');
  out.append(n.sign);
  out.append(n.prefix);
  out.append(n.leading_zeros, '0');
  out.append(n.digits);
  out.append(n.trailing_zeros, '0');
  out.append(n.exponent);
  if (c.left) out.append(padding, ' ');
  if (ascii::is_upper(c.letter)) {
    std::transform(out.data() + start, out.data() + out.size(), out.data() + start,
                   ascii::to_upper);
  }
}

void append_padded(const Conversion& c, std::string_view text, Buffer& out) {
  const size_t padding = c.width == 0 ? 0 : shortfall(c.width, utf8::length(text));
  if (c.left) out.append(text);
  out.append(padding, c.zeros ? '0' : ' ');
  if (!c.left) out.append(text);
}

void append_string(const Conversion& c, std::string_view text, Buffer& out) {
  if (c.precision) {
    text =
        text.substr(0, c.unit == PrecisionUnit::kBytes ? utf8::character_start(text, *c.precision)
                                                       : utf8::advance(text, 0, *c.precision));
  }
  append_padded(c, text, out);
}

void append_character(const Conversion& c, std::string_view argument, Buffer& out) {
  const int64_t value = expect_integer(argument).clamped();
  if (std::abs(value) > UINT32_MAX) fail(quote(argument), " is too large for a character code");
  const auto code = static_cast<char32_t>(value);
  append_padded(c, utf8::encode(utf8::is_scalar(code) ? code : utf8::kReplacement), out);
}

void append_integer(const Conversion& c, std::string_view argument, Buffer& out) {
  const IntegerText integer = expect_integer(argument);
  const char letter = ascii::to_lower(c.letter);
  const int base = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
  Numeral numeral;
  std::array<char, 64> small{};
  std::string big;
  if (c.size == IntegerSize::kAny) {
    const mpz_class value = to_big_integer(integer);
    if (letter == 'u' && value < 0) fail("%llu cannot show the negative ", quote(argument));
    numeral.sign = sign_of(c, value < 0);
    numeral.digits = big = mpz_class(abs(value)).get_str(base);
  } else {
    const uint64_t mask = c.size == IntegerSize::k16Bits ? 0xFFFF : UINT64_MAX;
    uint64_t value = integer.wrapped() & mask;
    if (letter == 'd' || letter == 'i') {
      numeral.sign = sign_of(c, value > mask / 2);
      value = std::min(value, (0 - value) & mask);
    }
    numeral.digits = {small.data(), std::to_chars(small.begin(), small.end(), value, base).ptr};
  }
  numeral.leading_zeros = shortfall(c.precision.value_or(0), numeral.digits.size());
  if (c.alternate && base != 10) numeral.prefix = base == 16 ? "0x" : base == 2 ? "0b" : "0";
  if (base == 8 && (numeral.leading_zeros > 0 || numeral.digits == "0")) numeral.prefix = {};
  append_numeral(c, numeral, c.zeros && !c.precision, out);
}

/// The style and precision of `%#g`, which to_chars does not offer: as %g, but keeping the zeros.
std::pair<std::chars_format, int64_t> alternate_general(double value, int64_t significant) {
  std::array<char, 64> text{};
  const int decimals = static_cast<int>(std::min<int64_t>(significant - 1, 40));
  char* const end =
      std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific, decimals).ptr;
  const int64_t exponent = expect_integer({std::find(text.data(), end, 'e') + 1, end}).clamped();
  if (exponent < -4 || exponent >= significant)
    return {std::chars_format::scientific, significant - 1};
  return {std::chars_format::fixed, significant - 1 - exponent};
}

void append_floating(const Conversion& c, std::string_view argument, Buffer& out) {
  const auto parsed = parse_double(argument);
  if (!parsed || std::isnan(*parsed)) fail("expected a number but got ", quote(argument));
  const double value = std::fabs(*parsed);
  Numeral numeral;
  numeral.sign = sign_of(c, std::signbit(*parsed));
  if (std::isinf(value)) {
    numeral.digits = "inf";
    return append_numeral(c, numeral, false, out);
  }
  const char letter = ascii::to_lower(c.letter);
  auto precision = static_cast<int64_t>(c.precision.value_or(6));
  auto style = letter == 'f'   ? std::chars_format::fixed
               : letter == 'e' ? std::chars_format::scientific
                               : std::chars_format::general;
  if (letter == 'g' && c.alternate) {
    std::tie(style, precision) = alternate_general(value, std::max<int64_t>(precision, 1));
  }
  // No double has a digit other than zero after this many.
  constexpr int64_t kExactDecimals = 1100;
  const int64_t computed = std::min(precision, kExactDecimals);
  std::array<char, kExactDecimals + 400> text;
  const std::string_view written(
      text.data(),
      std::to_chars(text.begin(), text.end(), value, style, static_cast<int>(computed)).ptr);
  numeral.digits = written.substr(0, written.find('e'));
  numeral.exponent = written.substr(numeral.digits.size());
  if (style != std::chars_format::general) {
    numeral.trailing_zeros = static_cast<size_t>(precision - computed);
  }
  std::string pointed;
  if (c.alternate && precision == 0) numeral.digits = pointed = cat(numeral.digits, '.');
  append_numeral(c, numeral, c.zeros && !c.left, out);
}

}  // namespace

void Conversion::append(std::string_view argument, Buffer& out) const {
  switch (ascii::to_lower(letter)) {
    case 's': return append_string(*this, argument, out);
    case 'c': return append_character(*this, argument, out);
    case 'e':
    case 'f':
    case 'g': return append_floating(*this, argument, out);
    default: return append_integer(*this, argument, out);
  }
}

}  // namespace tstr
