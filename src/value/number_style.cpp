#include "value/number_style.h"

#include <algorithm>
#include <array>

#include "simd/ascii.h"
#include "value/arithmetic.h"

namespace tstr {
namespace {

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

/// Appends the digits at the front of `rest`, and returns how many.
size_t move_digits(std::string_view& rest, std::string& plain) {
  size_t count = 0;
  while (count < rest.size() && ascii::is_digit(rest[count])) plain += rest[count++];
  rest.remove_prefix(count);
  return count;
}

/// The groups after the first are of three digits; in India all but the last are of two.
bool move_groups(std::string_view& rest, char mark, std::string& plain) {
  constexpr std::array<std::string_view, 8> kGroupSeparators{
      ",", ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"};
  const auto* const separator =
      std::find_if(kGroupSeparators.begin(), kGroupSeparators.end(),
                   [&](std::string_view one) { return one[0] != mark && rest.starts_with(one); });
  if (separator == kGroupSeparators.end()) return true;
  size_t size = 0;
  for (size_t inner = 0; rest.starts_with(*separator); inner = size) {
    if (size > 0 &&
        (size < 2 || size > 3 || (inner > 0 && inner != size) || (size == 2 && *separator != ",")))
      return false;
    rest.remove_prefix(separator->size());
    if ((size = move_digits(rest, plain)) == 0) return false;
  }
  return size == 3;
}

bool is_ambiguous_number(std::string_view text) {
  // It has one separator, which is followed by exactly three digits.
  while (!text.empty() && ascii::is_space(text.back())) text.remove_suffix(1);
  if (text.size() < 5 || (text[text.size() - 4] != '.' && text[text.size() - 4] != ','))
    return false;
  std::string plain;
  return normalize_number(text, '.', plain) && normalize_number(text, ',', plain);
}

bool is_word_for_missing_value(std::string_view text) {
  constexpr std::array<std::string_view, 10> kWords{"na",   "n/a",    "#n/a", "n.a.", "nan",
                                                    "null", "(null)", "none", "nil",  "\\n"};
  std::string word;
  for (const char c : text) {
    if (!ascii::is_space(c)) word += ascii::to_lower(c);
  }
  return std::ranges::find(kWords, word) != kWords.end();
}

}  // namespace

bool normalize_number(std::string_view text, char mark, std::string& plain) {
  while (!text.empty() && ascii::is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && ascii::is_space(text.back())) text.remove_suffix(1);
  plain.clear();
  for (const std::string_view sign : {"+", "-", "\u2212"}) {
    if (!text.starts_with(sign)) continue;
    if (sign != "+") plain += '-';
    text.remove_prefix(sign.size());
    break;
  }
  const bool starts_with_zero = text.starts_with('0');
  size_t digits = move_digits(text, plain);
  if (!text.empty() && digits > 0 && digits <= 3 && !starts_with_zero &&
      !move_groups(text, mark, plain))
    return false;
  if (text.starts_with(mark)) {
    plain += '.';
    text.remove_prefix(1);
    digits += move_digits(text, plain);
  }
  if (text.empty() || digits == 0) return digits > 0;
  plain += text;
  return ascii::to_lower(text[0]) == 'e' && parse_decimal(plain);
}

bool looks_numeric(std::string_view text) {
  std::string plain;
  return normalize_number(text, '.', plain) || normalize_number(text, ',', plain);
}

std::string number_in(std::string_view text, const NumberStyle& style) {
  std::optional<Quantity> quantity = style.reads_units ? split_unit(text) : std::nullopt;
  return quantity ? std::move(quantity->number) : std::string(text);
}

bool NumberStyle::read_and_report(std::string_view text, Decimal& number) const {
  if (is_ambiguous_number(text)) listener->note_ambiguous(text);
  return read_quietly(text, number);
}

bool NumberStyle::read_grouped(std::string_view text, Decimal& number) const {
  std::string plain;
  const bool fits = normalize_number(text, mark, plain);
  if (fits && !is_guessed) return number.assign(plain);
  if (text.find_first_of(".,") == std::string_view::npos) return number.assign(fits ? plain : text);
  if (std::string other; !normalize_number(text, other_mark(mark), other))
    return fits && number.assign(plain);
  if (fits)
    fail("ambiguous number ", quote(text), ": the ",
         text.find('.') == std::string_view::npos ? "comma" : "period",
         " could be a decimal separator or a thousands separator", Problem::kAmbiguousNumber);
  fail(quote(text), " is not a valid number when the decimal separator is \"", mark, '"',
       with_facts(Problem::kOtherDecimalMark, other_mark(mark)));
}

bool NumberStyle::read_with_unit(std::string_view text, Decimal& number) const {
  const std::optional<Quantity> quantity = split_unit(text);
  if (!quantity || !read_without_unit(quantity->number, number)) return false;
  if (quantity->bytes) number = without_trailing_zeros(number * Decimal(*quantity->bytes));
  if (unit_listener != nullptr) unit_listener->note_unit(text, *quantity);
  return true;
}

bool NumberStyle::refuse_unless_blank(std::string_view text, Problem problem) const {
  if (std::all_of(text.begin(), text.end(), ascii::is_space)) return false;
  const std::optional<Quantity> quantity = split_unit(text);
  if (quantity && !reads_units)
    fail("expected a number but got ", quote(text), Problem::kNumberWithUnit);
  if (problem != Problem::kTextInExpression && is_word_for_missing_value(text))
    fail("expected a number but got ", quote(text),
         with_facts(Problem::kMissingValueInTotal, text));
  const bool is_about_text =
      problem == Problem::kTextInTotal || problem == Problem::kTextInExpression;
  if (is_about_text && (groups || is_json)) problem = Problem::kTextInColumn;
  std::string plain;
  const bool with_point = normalize_number(quantity ? quantity->number : text, '.', plain);
  const bool with_comma = normalize_number(quantity ? quantity->number : text, ',', plain);
  if (!groups && text.size() > 1 && text.starts_with('"') && text.ends_with('"'))
    problem = Problem::kQuotedNumber;
  if (with_point) problem = Problem::kGroupedDigits;
  if (with_comma) problem = with_point ? Problem::kAmbiguousNumber : Problem::kDecimalComma;
  if (with_comma && is_json) problem = Problem::kCommaInJsonNumber;
  fail("expected a number but got ", quote(text), problem);
}

}  // namespace tstr
