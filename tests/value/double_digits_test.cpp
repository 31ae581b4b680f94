#include "value/double_digits.h"

#include <gtest/gtest.h>

#include <cmath>

#include "support/random.h"

namespace tstr::testing {
namespace {

TEST(WriteDouble, AgreesWithToChars) {
  Random random;
  for (size_t n = cases(40000); n > 0; --n) {
    // Halves, powers of ten and their neighbors are where rounding goes wrong.
    const auto digits =
        static_cast<double>(random.one_in(3) ? 1 : random.below(size_t{2} << n % 55));
    const double base = random.one_in(2) ? 10 : 2;
    double value = digits * std::pow(base, static_cast<double>(random.below(40)) - 25);
    if (random.one_in(2)) value = std::nextafter(value, random.one_in(2) ? 0 : INFINITY);
    const int precision = static_cast<int>(random.below(19));
    for (const auto style : {std::chars_format::fixed, std::chars_format::general}) {
      std::array<char, 100> fast{};
      std::array<char, 100> plain{};
      ASSERT_EQ(std::string(fast.data(), write_double(fast, value, style, precision)),
                std::string(plain.data(),
                            std::to_chars(plain.begin(), plain.end(), value, style, precision).ptr))
          << std::hexfloat << value << " to " << precision << " digits";
    }
  }
}

}  // namespace
}  // namespace tstr::testing
