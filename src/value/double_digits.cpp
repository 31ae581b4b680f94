#include "value/double_digits.h"

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

namespace tstr {
namespace {

constexpr int kMostDecimals = 15;
constexpr auto kScales = [] {
  std::array<uint64_t, kMostDecimals + 1> scales{1};
  for (size_t i = 1; i < scales.size(); ++i) scales[i] = 10 * scales[i - 1];
  return scales;
}();

uint64_t scale_for(int digits) { return kScales[static_cast<size_t>(digits)]; }

/// The value times ten to the power of `decimals`, rounded half to even, if that is easy to find.
std::optional<uint64_t> scaled(double value, int decimals) {
  // The value is `significand` divided by two to the power of `shift`.
  constexpr int kFractionBits = 52;
  constexpr uint64_t kImplicitBit = uint64_t{1} << kFractionBits;
  const auto bits = std::bit_cast<uint64_t>(value);
  const uint64_t significand = bits % kImplicitBit + kImplicitBit;
  const int shift = 1023 + kFractionBits - static_cast<int>(bits >> kFractionBits);
  if (shift < 1 || shift > 127 || decimals > kMostDecimals) return std::nullopt;
  const __uint128_t product = static_cast<__uint128_t>(significand) * scale_for(decimals);
  const __uint128_t half = __uint128_t{1} << (shift - 1);
  const __uint128_t rounded = (product + half - 1 + (product >> shift & 1)) >> shift;
  if (rounded > UINT64_MAX) return std::nullopt;
  return static_cast<uint64_t>(rounded);
}

char* write_with_point(char* out, uint64_t digits, int decimals) {
  constexpr size_t kLongestInteger = 20;
  const uint64_t scale = scale_for(decimals);
  char* const point = std::to_chars(out, out + kLongestInteger, digits / scale).ptr;
  if (decimals == 0) return point;
  // A leading 1 keeps the zeros at the start of the fraction, and the point then replaces it.
  char* const end = std::to_chars(point, point + kLongestInteger, digits % scale + scale).ptr;
  *point = '.';
  return end;
}

/// Returns null if the number would need an exponent, or is otherwise unusual.
char* write_significant(char* out, double value, int count) {
  if (count < 1 || count > kMostDecimals) return nullptr;
  int decimals = count - 1;
  while (decimals > 0 && value >= static_cast<double>(scale_for(count - decimals))) --decimals;
  for (const double bound : {1.0, 0.1, 0.01, 0.001}) decimals += value < bound ? 1 : 0;
  uint64_t digits = scaled(value, decimals).value_or(0);
  if (value < 0.0001 || digits < scale_for(count - 1) || digits >= scale_for(count)) return nullptr;
  for (; decimals > 0 && digits % 10 == 0; digits /= 10) --decimals;
  return write_with_point(out, digits, decimals);
}

}  // namespace

char* write_double(std::span<char> out, double value, std::chars_format style, int precision) {
  if (style == std::chars_format::fixed) {
    if (const std::optional<uint64_t> digits = scaled(value, precision))
      return write_with_point(out.data(), *digits, precision);
  } else if (style == std::chars_format::general) {
    if (char* const end = write_significant(out.data(), value, precision)) return end;
  }
  return std::to_chars(out.data(), out.data() + out.size(), value, style, precision).ptr;
}

}  // namespace tstr
