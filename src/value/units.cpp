#include "value/units.h"

#include <algorithm>

#include "simd/ascii.h"
#include "unicode/unicode.h"
#include "util/utf8.h"
#include "value/number_style.h"

namespace tstr {
namespace {

/// Many languages put a no-break space between a number and its unit.
std::string_view without_outer_spaces(std::string_view text) {
  const auto is_space = [](utf8::Character c) {
    return c.code < 0x80 ? ascii::is_space(static_cast<char>(c.code))
                         : c.code == 0xA0 || c.code == 0x202F || c.code == 0x2009;
  };
  while (!text.empty() && is_space(utf8::decode(text, 0)))
    text.remove_prefix(utf8::decode(text, 0).size);
  while (!text.empty() && is_space(utf8::decode_before(text, text.size())))
    text.remove_suffix(utf8::decode_before(text, text.size()).size);
  return text;
}

bool is_currency_sign(char32_t code) {
  if (code < 0x80) return code == '$';
  static const CharSet signs = *members_of_category("Sc");
  return signs.contains(code);
}

std::optional<int64_t> bytes_in(std::string_view unit) {
  if (unit == "B") return 1;
  const size_t power = std::string_view("KMGTP").find(unit[0] == 'k' ? 'K' : unit[0]) + 1;
  const std::string_view rest = unit.substr(1);
  if (power == 0 || !(rest.empty() || rest == "i" || rest == "iB" || rest == "B"))
    return std::nullopt;
  int64_t bytes = 1;
  for (size_t i = 0; i < power; ++i) bytes *= rest == "B" ? 1000 : 1024;
  return bytes;
}

std::optional<Quantity> with_unit_last(std::string_view text) {
  const auto letters = static_cast<size_t>(
      std::find_if_not(text.rbegin(), text.rend(), ascii::is_alpha) - text.rbegin());
  const utf8::Character last = utf8::decode_before(text, text.size());
  const std::string_view symbol = text.substr(text.size() - std::max<size_t>(letters, last.size));
  const std::optional<int64_t> bytes = bytes_in(symbol);
  if (!bytes && last.code != '%' && !is_currency_sign(last.code)) return std::nullopt;
  text.remove_suffix(symbol.size());
  return Quantity{std::string(without_outer_spaces(text)), symbol, bytes};
}

/// The sign of the number can be on either side of the currency sign.
std::optional<Quantity> with_currency_first(std::string_view text) {
  const utf8::Character first = utf8::decode(text, 0);
  const size_t sign =
      first.code == '-' || first.code == '+' || first.code == U'\u2212' ? first.size : 0;
  if (sign == text.size()) return std::nullopt;
  const auto [code, size] = utf8::decode(text, sign);
  if (!is_currency_sign(code)) return std::nullopt;
  return Quantity{cat(text.substr(0, sign), without_outer_spaces(text.substr(sign + size))),
                  text.substr(sign, size), std::nullopt};
}

}  // namespace

std::optional<Quantity> split_unit(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), ascii::is_digit)) return std::nullopt;
  text = without_outer_spaces(text);
  std::optional<Quantity> quantity = with_unit_last(text);
  if (!quantity) quantity = with_currency_first(text);
  if (quantity && !looks_numeric(quantity->number)) return std::nullopt;
  return quantity;
}

}  // namespace tstr
