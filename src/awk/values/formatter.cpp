#include "awk/values/formatter.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>

namespace tstr::awk {
namespace {

/// The largest double has 309 digits.
using Digits = std::array<char, 320>;

std::string_view digits_of_whole(double number, Digits& digits) {
  char* const end =
      number < 0x1p63 && number > -0x1p63
          ? std::to_chars(digits.begin(), digits.end(), static_cast<int64_t>(number)).ptr
          : std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed, 0).ptr;
  return {digits.data(), end};
}

void append_not_finite(double number, bool is_upper, Buffer& out) {
  out.append(std::signbit(number) ? '-' : '+');
  out.append(std::isnan(number) ? (is_upper ? "NAN" : "nan") : (is_upper ? "INF" : "inf"));
}

void append_whole(Conversion conversion, double number, Buffer& out) {
  const char letter = conversion.letter;
  const bool is_signed = letter == 'd' || letter == 'i';
  number = std::trunc(number);
  if (!is_signed && (number < -0x1p63 || number >= 0x1p64)) {
    conversion.letter = 'g';
    return conversion.append_double(number, out);
  }
  if (number == 0 && conversion.precision == 0U && !conversion.alternate)
    return out.append(conversion.width, ' ');
  conversion.zeros &= !conversion.left;
  conversion.alternate &= number != 0;
  if (Digits digits; is_signed)
    return conversion.append_digits(number < 0, digits_of_whole(std::fabs(number), digits), out);
  conversion.append_unsigned(number < 0 ? static_cast<uint64_t>(static_cast<int64_t>(number))
                                        : static_cast<uint64_t>(number),
                             out);
}

/// Only awk has %a, and it is rare, so it is left to the C library.
void append_hexadecimal_float(const Conversion& c, double number, Buffer& out) {
  const std::string format = cat('%', c.left ? "-" : "", c.plus ? "+" : "", c.space ? " " : "",
                                 c.zeros ? "0" : "", c.alternate ? "#" : "", "*.*", c.letter);
  const auto print = [&](char* to, size_t size) {
    return std::snprintf(to, size, format.c_str(), static_cast<int>(c.width),
                         c.precision ? static_cast<int>(*c.precision) : -1, number);
  };
  const int size = print(nullptr, 0);
  if (size < 0) fail_text_too_long();
  print(out.extend(static_cast<size_t>(size)), static_cast<size_t>(size) + 1);
}

void append_converted_number(const Conversion& conversion, double number, Buffer& out) {
  if (conversion.letter == 'd' && std::fabs(number) < 0x1p63 && !conversion.precision &&
      conversion.width == 0 && !conversion.plus && !conversion.space)
    return out.append_integer(static_cast<int64_t>(number));
  if (!std::isfinite(number))
    return append_not_finite(number, ascii::is_upper(conversion.letter), out);
  switch (ascii::to_lower(conversion.letter)) {
    case 'a': return append_hexadecimal_float(conversion, number, out);
    case 'e':
    case 'f':
    case 'g': return conversion.append_double(number, out);
    default: return append_whole(conversion, number, out);
  }
}

Conversion with_sizes(const FormatString::Piece& piece, Arguments arguments) {
  Conversion conversion = piece.conversion;
  if (piece.width_argument) {
    const int64_t width = clamped_integer(arguments[1 + *piece.width_argument].to_number());
    conversion.left |= width < 0;
    conversion.width = static_cast<size_t>(std::abs(width));
  }
  if (piece.precision_argument) {
    const int64_t precision = clamped_integer(arguments[1 + *piece.precision_argument].to_number());
    if (precision >= 0) conversion.precision = precision;
  }
  if (conversion.width > kLongestText ||
      (conversion.letter != 's' && conversion.precision > kLongestText))
    fail_text_too_long();
  return conversion;
}

}  // namespace

void Formatter::append_non_text(const Value& value, const FormatString& format, Buffer& out) const {
  if (value.kind() != Value::Kind::kNumber) {
    if (value.is_array()) throw TypeMismatch(value);
    return;
  }
  const double number = value.number();
  if (const std::optional<int64_t> integer = exact_integer(number))
    return out.append_integer(*integer);
  if (!std::isfinite(number)) return append_not_finite(number, false, out);
  if (Digits digits; std::fabs(number) >= 0x1p63)
    return out.append(digits_of_whole(number, digits));
  Value argument(number);
  // This is a count, and then register 0 as both the format and its argument.
  static constexpr std::array<Register, 3> kTwice{2, 0, 0};
  apply(format, {&argument, kTwice.data()}, true, out);
}

[[gnu::always_inline]] inline const FormatString& Formatter::parsed_format(Arguments arguments) {
  if (arguments.register_at(0) < 0 && arguments[0].holds_text()) {
    const auto number = static_cast<size_t>(-arguments.register_at(0));
    if (number >= constant_formats_.size()) constant_formats_.resize(number + 1);
    std::unique_ptr<FormatString>& format = constant_formats_[number];
    if (!format) format = std::make_unique<FormatString>(arguments[0].text());
    return *format;
  }
  Buffer scratch;
  const std::string_view format = text(arguments[0], scratch);
  return *formats_.get(format, [&] { return std::make_shared<FormatString>(format); });
}

void Formatter::format(Arguments arguments, Buffer& out) {
  if (arguments.size() == 0) fail("printf and sprintf need a format, as in printf \"%s\\n\", $1");
  apply(parsed_format(arguments), arguments, false, out);
}

void Formatter::apply(const FormatString& format, Arguments arguments, bool converts_number,
                      Buffer& out) const {
  if (arguments.size() <= format.arity)
    fail("the format needs ", format.arity, format.arity == 1 ? " argument" : " arguments",
         " but has ", arguments.size() - 1,
         "; write %% for a percent sign, and print any other text with %s");
  for (const FormatString::Piece& piece : format.pieces) {
    append_short(piece.before, out);
    const Value& value = arguments[1 + piece.argument];
    if (!piece.is_bare) {
      append_converted(with_sizes(piece, arguments), value, converts_number, out);
    } else if (piece.conversion.letter == 's' && !converts_number) {
      append(value, out);
    } else {
      append_converted(piece.conversion, value, converts_number, out);
    }
  }
  append_short(format.tail, out);
}

void Formatter::append_converted(const Conversion& conversion, const Value& value,
                                 bool converts_number, Buffer& out) const {
  if (conversion.letter == 'c') return append_character(conversion, value, out);
  if (conversion.letter != 's') return append_converted_number(conversion, value.to_number(), out);
  if (value.holds_text()) return append_string(conversion, value.text(), out);
  Buffer scratch;
  // If CONVFMT is "%s", using it to convert a number would never end.
  append_non_text(value, converts_number ? default_format_ : conversion_format_, scratch);
  append_string(conversion, scratch.view(), out);
}

void Formatter::append_character(const Conversion& conversion, const Value& value,
                                 Buffer& out) const {
  std::string character(1, '\0');
  if (double number = 0; value.compares_as_number(number)) {
    const auto code = static_cast<char32_t>(clamped_integer(number));
    character = characters_.is_utf8() && utf8::is_scalar(code) ? utf8::encode(code)
                                                               : cat(static_cast<char>(code));
  } else if (!value.text().empty()) {
    character = value.text().substr(0, characters_.advance(value.text(), 0, 1));
  }
  append_string({.left = conversion.left, .width = conversion.width}, character, out);
}

void Formatter::append_string(const Conversion& conversion, std::string_view text,
                              Buffer& out) const {
  if (conversion.precision)
    text = text.substr(0, characters_.advance(text, 0, *conversion.precision));
  if (conversion.width == 0) return append_short(text, out);
  const size_t padding = conversion.width - std::min(conversion.width, characters_.length(text));
  if (conversion.left) append_short(text, out);
  out.append(padding, ' ');
  if (!conversion.left) append_short(text, out);
}

}  // namespace tstr::awk
