#include "value/format.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "util/short_text.h"
#include "util/utf8.h"
#include "value/arithmetic.h"
#include "value/double_digits.h"

namespace tstr {
namespace {

bool take(std::string_view& rest, std::string_view word) {
  if (!rest.starts_with(word)) return false;
  rest.remove_prefix(word.size());
  return true;
}

std::optional<size_t> take_number(std::string_view& rest) {
  const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
  if (digits.empty()) return std::nullopt;
  rest.remove_prefix(digits.size());
  return static_cast<size_t>(IntegerText{false, 10, digits}.clamped());
}

/// The N of "N$".
std::optional<size_t> take_position(std::string_view& rest) {
  std::string_view ahead = rest;
  const auto position = take_number(ahead);
  if (!position || !take(ahead, "$")) return std::nullopt;
  if (position == 0) fail("invalid format: argument positions start at 1, as in %1$s");
  rest = ahead;
  return position;
}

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

void append_numeral(const Conversion& c, Numeral& n, bool pad_with_zeros, Buffer& out) {
  size_t padding = shortfall(c.width, n.sign.size() + n.prefix.size() + n.leading_zeros +
                                          n.digits.size() + n.trailing_zeros + n.exponent.size());
  if (pad_with_zeros) n.leading_zeros += std::exchange(padding, 0);
  const size_t start = out.size();
  const auto repeat = [&](size_t count, char filler) {
    if (count > 0) out.append(count, filler);
  };
  if (!c.left) repeat(padding, ' ');
  out.append(n.sign);
  out.append(n.prefix);
  repeat(n.leading_zeros, '0');
  append_short(n.digits, out);
  repeat(n.trailing_zeros, '0');
  out.append(n.exponent);
  if (c.left) repeat(padding, ' ');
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
  if (c.size == IntegerSize::kAny) {
    const mpz_class value = to_big_integer(integer);
    if (letter == 'u' && value < 0)
      fail("%llu cannot format the negative number ", quote(argument));
    return c.append_digits(value < 0, mpz_class(abs(value)).get_str(c.base()), out);
  }
  const uint64_t mask = c.size == IntegerSize::k16Bits ? 0xFFFF : UINT64_MAX;
  const uint64_t value = integer.wrapped() & mask;
  if (letter != 'd' && letter != 'i') return c.append_unsigned(value, out);
  std::array<char, 64> digits{};
  char* const end =
      std::to_chars(digits.begin(), digits.end(), std::min(value, (0 - value) & mask)).ptr;
  c.append_digits(value > mask / 2, {digits.data(), end}, out);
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
  if (!parsed && split_unit(argument))
    fail("expected a number but got ", quote(argument), Problem::kNumberWithUnit);
  if (!parsed || std::isnan(*parsed)) fail("expected a number but got ", quote(argument));
  c.append_double(*parsed, out);
}

void append_styled(Conversion conversion, std::string_view argument, const FormatNumbers& numbers,
                   Buffer& out) {
  Decimal number;
  if (!numbers.style.read(argument, number)) return conversion.append(argument, out);
  const bool is_float = std::string_view("feEgG").find(conversion.letter) != std::string_view::npos;
  if (!is_float && numbers.truncates) {
    number = rounded(number, 0, Rounding::kTowardZero);
    if (!number.is_small()) conversion.size = IntegerSize::kAny;
  }
  const size_t start = out.size();
  conversion.append(number.str(), out);
  if (is_float) std::replace(out.data() + start, out.data() + out.size(), '.', numbers.style.mark);
}

}  // namespace

bool Conversion::set_flag(char flag) {
  switch (flag) {
    case '-': return left = true;
    case '+': return plus = true;
    case ' ': return space = true;
    case '0': return zeros = true;
    case '#': return alternate = true;
    default: return false;
  }
}

int Conversion::base() const {
  return ascii::to_lower(letter) == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
}

void Conversion::append_digits(bool is_negative, std::string_view digits, Buffer& out) const {
  Numeral numeral{.sign = sign_of(*this, is_negative),
                  .leading_zeros = shortfall(precision.value_or(0), digits.size()),
                  .digits = digits};
  if (alternate && base() != 10) numeral.prefix = base() == 16 ? "0x" : base() == 2 ? "0b" : "0";
  if (base() == 8 && (numeral.leading_zeros > 0 || digits == "0")) numeral.prefix = {};
  append_numeral(*this, numeral, zeros && !precision, out);
}

void Conversion::append_unsigned(uint64_t number, Buffer& out) const {
  Conversion without_sign = *this;
  without_sign.plus = without_sign.space = false;
  std::array<char, 64> digits{};
  char* const end = std::to_chars(digits.begin(), digits.end(), number, base()).ptr;
  without_sign.append_digits(false, {digits.data(), end}, out);
}

void Conversion::append_double(double number, Buffer& out) const {
  const double value = std::fabs(number);
  Numeral numeral;
  numeral.sign = sign_of(*this, std::signbit(number));
  if (std::isinf(value)) {
    numeral.digits = "inf";
    return append_numeral(*this, numeral, false, out);
  }
  const char style_letter = ascii::to_lower(letter);
  auto places = static_cast<int64_t>(precision.value_or(6));
  auto style = style_letter == 'f'   ? std::chars_format::fixed
               : style_letter == 'e' ? std::chars_format::scientific
                                     : std::chars_format::general;
  if (style_letter == 'g' && alternate) {
    std::tie(style, places) = alternate_general(value, std::max<int64_t>(places, 1));
  }
  // No double has a digit other than zero after this many.
  constexpr int64_t kExactDecimals = 1100;
  const int64_t computed = std::min(places, kExactDecimals);
  std::array<char, kExactDecimals + 400> text;
  const std::string_view written(text.data(),
                                 write_double(text, value, style, static_cast<int>(computed)));
  numeral.digits =
      style == std::chars_format::fixed ? written : written.substr(0, written.find('e'));
  numeral.exponent = written.substr(numeral.digits.size());
  if (style != std::chars_format::general) {
    numeral.trailing_zeros = static_cast<size_t>(places - computed);
  }
  std::string pointed;
  if (alternate && places == 0) numeral.digits = pointed = cat(numeral.digits, '.');
  append_numeral(*this, numeral, zeros && !left, out);
}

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

Format::Format(std::string_view format, PrecisionUnit unit) {
  std::optional<bool> positional;
  size_t next_argument = 0;
  while (!format.empty()) {
    if (take(format, "%%")) {
      tail_ += '%';
      continue;
    }
    if (!take(format, "%")) {
      tail_ += format[0];
      format.remove_prefix(1);
      continue;
    }
    const auto position = take_position(format);
    if (positional.value_or(position.has_value()) != position.has_value()) {
      fail(
          "invalid format: cannot mix numbered conversions (%1$s) with unnumbered ones (%s); "
          "number all of them or none");
    }
    positional = position.has_value();
    Piece piece;
    piece.before = std::exchange(tail_, {});
    piece.conversion.unit = unit;
    piece.first_argument = position ? *position - 1 : next_argument;
    parse_specifier(format, piece);
    next_argument = piece.first_argument + 1 + size_t{piece.width_from_argument} +
                    size_t{piece.precision_from_argument};
    arity_ = std::max(arity_, next_argument);
    pieces_.push_back(std::move(piece));
  }
}

void Format::parse_specifier(std::string_view& rest, Piece& piece) {
  Conversion& conversion = piece.conversion;
  while (!rest.empty() && conversion.set_flag(rest[0])) rest.remove_prefix(1);
  piece.width_from_argument = take(rest, "*");
  if (!piece.width_from_argument) conversion.width = take_number(rest).value_or(0);
  if (take(rest, ".")) {
    piece.precision_from_argument = take(rest, "*");
    if (!piece.precision_from_argument) conversion.precision = take_number(rest).value_or(0);
  }
  if (take(rest, "ll")) {
    conversion.size = IntegerSize::kAny;
  } else if (!take(rest, "l") && take(rest, "h")) {
    conversion.size = IntegerSize::k16Bits;
  }
  if (rest.empty())
    fail("invalid format: incomplete conversion at the end; write %% for a literal percent sign");
  if (std::string_view("diuoxXbcsfeEgG").find(rest[0]) == std::string_view::npos) {
    fail("invalid format: unknown conversion ", quote(rest.substr(0, utf8::decode(rest, 0).size)),
         " (expected one of d i u o x X b c s f e E g G); write %% for a literal percent sign");
  }
  conversion.letter = rest[0];
  rest.remove_prefix(1);
}

std::string Format::outline(const std::function<std::string(size_t argument)>& placeholder) const {
  std::string text;
  for (const Piece& piece : pieces_)
    text += piece.before + placeholder(piece.first_argument + size_t{piece.width_from_argument} +
                                       size_t{piece.precision_from_argument});
  return text + tail_;
}

void Format::append(std::span<const std::string_view> arguments, Buffer& out,
                    const FormatNumbers& numbers) const {
  if (arguments.size() < arity_) {
    fail("not enough arguments: the format needs ", arity_, " but got ", arguments.size());
  }
  for (const Piece& piece : pieces_) {
    out.append(piece.before);
    Conversion conversion = piece.conversion;
    size_t next = piece.first_argument;
    if (piece.width_from_argument) {
      const int64_t width = expect_integer(arguments[next++]).clamped();
      conversion.left = conversion.left || width < 0;
      conversion.width = static_cast<size_t>(std::abs(width));
    }
    if (piece.precision_from_argument) {
      const int64_t precision = expect_integer(arguments[next++]).clamped();
      conversion.precision = static_cast<size_t>(std::max<int64_t>(precision, 0));
    }
    if ((numbers.style.is_extended() || numbers.truncates) && conversion.letter != 's') {
      append_styled(conversion, arguments[next], numbers, out);
    } else {
      conversion.append(arguments[next], out);
    }
  }
  out.append(tail_);
}

}  // namespace tstr
