#include "value/number.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "simd/ascii.h"
#include "util/message.h"
#include "util/text_parser.h"

namespace tstr {
namespace {

/// Consumes the parts of a number from the front of a text.
class Reader : TextParser {
 public:
  explicit Reader(std::string_view text) : TextParser(text) {}

  std::string_view rest() const { return rest_; }

  void skip_space() { take_while(ascii::is_space); }

  /// Returns whether it was a minus.
  bool sign() { return !word("+") && word("-"); }

  std::string_view digits(unsigned base) {
    return take_while([base](char c) { return ascii::digit_value(c) < base; });
  }

  /// Takes `lower_case` in either case.
  bool word(std::string_view lower_case) {
    if (rest_.size() < lower_case.size()) return false;
    for (size_t i = 0; i < lower_case.size(); ++i) {
      if (ascii::to_lower(rest_[i]) != lower_case[i]) return false;
    }
    rest_.remove_prefix(lower_case.size());
    return true;
  }

 private:
  std::string_view take_while(auto wanted) {
    size_t count = 0;
    while (count < rest_.size() && wanted(rest_[count])) ++count;
    return take(count);
  }
};

std::optional<IntegerText> read_integer(Reader& reader) {
  const bool negative = reader.sign();
  if (Reader ahead = reader; ahead.word("0")) {
    const unsigned base = ahead.word("x") ? 16 : ahead.word("o") ? 8 : ahead.word("b") ? 2 : 0;
    if (const std::string_view digits = ahead.digits(base); !digits.empty()) {
      reader = ahead;
      return IntegerText{negative, base, digits};
    }
  }
  const std::string_view digits = reader.digits(10);
  if (digits.empty()) return std::nullopt;
  return IntegerText{negative, 10, digits};
}

std::optional<DecimalText> read_decimal(Reader& reader) {
  DecimalText number;
  number.negative = reader.sign();
  number.whole = reader.digits(10);
  if (reader.word(".")) number.fraction = reader.digits(10);
  if (number.whole.empty() && number.fraction.empty()) return std::nullopt;
  if (Reader ahead = reader; ahead.word("e")) {
    const IntegerText exponent{ahead.sign(), 10, ahead.digits(10)};
    if (!exponent.digits.empty()) {
      number.exponent = exponent.clamped();
      reader = ahead;
    }
  }
  return number;
}

std::optional<double> read_infinity_or_nan(Reader& reader) {
  const bool negative = reader.sign();
  if (reader.word("infinity") || reader.word("inf")) return negative ? -HUGE_VAL : HUGE_VAL;
  if (!reader.word("nan")) return std::nullopt;
  if (Reader ahead = reader; ahead.word("(") && !ahead.digits(16).empty() && ahead.word(")")) {
    reader = ahead;
  }
  return std::numeric_limits<double>::quiet_NaN();
}

/// Calls `read`, skipping white space on both sides. Returns its result and the bytes consumed.
auto read_spaced(std::string_view text, auto read) {
  Reader reader(text);
  reader.skip_space();
  const auto value = read(reader);
  reader.skip_space();
  return std::pair{value, value ? text.size() - reader.rest().size() : 0};
}

auto read_whole(std::string_view text, auto read) {
  const auto [value, size] = read_spaced(text, read);
  return size == text.size() ? value : std::nullopt;
}

double to_double(std::string_view text, const DecimalText& number) {
  // from_chars takes neither white space nor a plus sign, and reports what is out of range.
  text.remove_prefix(text.find_first_of("0123456789."));
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) {
    const size_t zeros = text.find_first_not_of("0.");
    const auto size = static_cast<int64_t>(number.whole.size()) - static_cast<int64_t>(zeros);
    value = size + number.exponent > 0 ? HUGE_VAL : 0.0;
  }
  return number.negative ? -value : value;
}

}  // namespace

std::optional<uint64_t> IntegerText::magnitude() const {
  uint64_t value = 0;
  const auto read =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, static_cast<int>(base));
  return read.ec == std::errc{} ? std::optional(value) : std::nullopt;
}

uint64_t IntegerText::wrapped() const {
  uint64_t value = 0;
  for (const char digit : digits) value = value * base + ascii::digit_value(digit);
  return negative ? 0 - value : value;
}

int64_t IntegerText::clamped() const {
  constexpr uint64_t kLargest = uint64_t{1} << 60;
  const auto value = static_cast<int64_t>(std::min(magnitude().value_or(kLargest), kLargest));
  return negative ? -value : value;
}

std::optional<IntegerText> parse_integer(std::string_view text) {
  return read_whole(text, read_integer);
}

std::optional<DecimalText> parse_decimal(std::string_view text) {
  return read_whole(text, read_decimal);
}

std::optional<double> parse_double(std::string_view text) {
  if (const auto decimal = parse_decimal(text)) {
    const double value = to_double(text, *decimal);
    // "-0" is an integer, and integers have one zero.
    return value == 0 && parse_integer(text) ? 0.0 : value;
  }
  const auto integer = parse_integer(text);
  if (!integer) return read_whole(text, read_infinity_or_nan);
  long double value = 0;
  for (const char digit : integer->digits)
    value = value * integer->base + ascii::digit_value(digit);
  return static_cast<double>(integer->negative ? 0 - value : value);
}

size_t integer_prefix(std::string_view text) { return read_spaced(text, read_integer).second; }

size_t double_prefix(std::string_view text) {
  return std::max({integer_prefix(text), read_spaced(text, read_decimal).second,
                   read_spaced(text, read_infinity_or_nan).second});
}

IntegerText expect_integer(std::string_view text) {
  if (const auto integer = parse_integer(text)) return *integer;
  fail("expected an integer but got ", quote(text));
}

std::optional<bool> parse_boolean(std::string_view text) {
  const auto abbreviates = [text](std::string_view word) {
    return text.size() <= word.size() && Reader(text).word(word.substr(0, text.size()));
  };
  const bool is_true =
      abbreviates("1") || abbreviates("true") || abbreviates("yes") || abbreviates("on");
  const bool is_false =
      abbreviates("0") || abbreviates("false") || abbreviates("no") || abbreviates("off");
  return is_true == is_false ? std::nullopt : std::optional(is_true);
}

}  // namespace tstr
