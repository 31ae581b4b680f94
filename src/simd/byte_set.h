// A set of bytes, laid out so that a vector shuffle can test 64 bytes at once. The low four bits
// and the top bit of a byte select one of 32 rows, and the other three select a bit in that row.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

#include "simd/ascii.h"

namespace tstr {

class ByteSet {
 public:
  constexpr ByteSet() = default;
  constexpr explicit ByteSet(std::string_view bytes) {
    for (const char c : bytes) add(byte_of(c));
  }
  static constexpr ByteSet between(unsigned first, unsigned last) {
    ByteSet set;
    for (unsigned byte = first; byte <= last; ++byte) set.add(static_cast<uint8_t>(byte));
    return set;
  }

  constexpr void add(uint8_t byte) { rows_[row(byte)] |= bit(byte); }
  constexpr void add(const ByteSet& other) {
    for (size_t i = 0; i < rows_.size(); ++i) rows_[i] |= other.rows_[i];
  }
  constexpr bool contains(uint8_t byte) const { return (rows_[row(byte)] & bit(byte)) != 0; }
  constexpr void for_each(auto visit) const {
    for (unsigned row = 0; row < rows_.size(); ++row) {
      for (unsigned bits = rows_[row]; bits != 0; bits &= bits - 1)
        visit(static_cast<uint8_t>(row / 16 * 128 +
                                   static_cast<unsigned>(std::countr_zero(bits)) * 16 + row % 16));
    }
  }
  const uint8_t* rows() const { return rows_.data(); }

 private:
  static constexpr size_t row(uint8_t byte) { return (byte & 0xFU) | (byte >> 7U) * 16U; }
  static constexpr uint8_t bit(uint8_t byte) {
    return static_cast<uint8_t>(1U << (byte >> 4U & 7));
  }

  std::array<uint8_t, 32> rows_{};
};

}  // namespace tstr
