#include "value/format.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "util/message.h"
#include "util/utf8.h"
#include "value/arithmetic.h"
#include "value/number.h"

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
  if (position == 0) fail("bad format: \"%n$\" counts arguments from 1");
  rest = ahead;
  return position;
}

void take_flags(std::string_view& rest, Conversion& conversion) {
  for (; !rest.empty(); rest.remove_prefix(1)) {
    switch (rest[0]) {
      case '-': conversion.left = true; break;
      case '+': conversion.plus = true; break;
      case ' ': conversion.space = true; break;
      case '0': conversion.zeros = true; break;
      case '#': conversion.alternate = true; break;
      default: return;
    }
  }
}

}  // namespace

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
      fail("bad format: give every conversion a \"%n$\" position, or none");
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
  take_flags(rest, conversion);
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
  if (rest.empty()) fail("bad format: it ends inside a conversion; write %% for a percent sign");
  if (std::string_view("diuoxXbcsfeEgG").find(rest[0]) == std::string_view::npos) {
    fail("bad format: ", quote(rest.substr(0, utf8::decode(rest, 0).size)),
         " is none of the conversions d i u o x X b c s f e E g G; write %% for a percent sign");
  }
  conversion.letter = rest[0];
  rest.remove_prefix(1);
}

namespace {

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
    fail("not enough arguments: the format takes ", arity_, " and got ", arguments.size());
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
    if ((numbers.style.groups || numbers.truncates) && conversion.letter != 's') {
      append_styled(conversion, arguments[next], numbers, out);
    } else {
      conversion.append(arguments[next], out);
    }
  }
  out.append(tail_);
}

}  // namespace tstr
