// The few loops that touch every byte of input. Each is compiled once for every vector width, and
// the widest version that the processor supports is chosen at run time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "simd/byte_set.h"

namespace tstr {

/// Tests whether the byte at `offset` from a position is in `bytes`.
struct Probe {
  ByteSet bytes;
  size_t offset = 0;
  /// If set, a byte is in the set exactly when (byte | first) == second.
  std::optional<std::pair<uint8_t, uint8_t>> masked;

  /// Sets `masked` if possible, such as for a single byte or the two cases of a letter.
  static constexpr Probe of(const ByteSet& bytes, size_t offset) {
    size_t count = 0;
    uint8_t any = 0;
    uint8_t all = 0xFF;
    bytes.for_each([&](uint8_t byte) {
      ++count;
      any |= byte;
      all &= byte;
    });
    const auto free = static_cast<uint8_t>(any ^ all);
    if (count != size_t{1} << std::popcount(free)) return {bytes, offset};
    return {bytes, offset, std::pair(free, any)};
  }
};
constexpr size_t kMostProbes = 3;

/// Tests four evenly spaced bytes against eight alternatives, with one bit for each. The two halves
/// of a byte are looked up separately, which allows false hits but tests all eight in one shuffle.
struct Buckets {
  static constexpr size_t kCount = 8;
  static constexpr size_t kBytes = 4;

  void add(size_t bucket, size_t place, const ByteSet& bytes) {
    bytes.for_each([&, bit = static_cast<uint8_t>(1U << bucket)](uint8_t byte) {
      low[place][byte % 16] |= bit;
      high[place][byte / 16] |= bit;
    });
  }

  size_t spacing = 1;
  std::array<std::array<uint8_t, 16>, kBytes> low{};
  std::array<std::array<uint8_t, 16>, kBytes> high{};
};

/// The loops that list offsets write several at a time, so they need this much room after the last.
constexpr size_t kSpareOffsets = 72;

/// The loops for one vector width.
struct Kernels {
  std::string_view name;
  /// Sets bit i of `bits` if all probes pass at text + i, with 64 positions in each word. The
  /// caller must ensure that every probed byte can be read.
  void (*probe)(std::span<const Probe> probes, const char* text, std::span<uint64_t> bits);
  /// The same, for the positions where any bucket passes.
  void (*probe_buckets)(const Buckets& buckets, const char* text, std::span<uint64_t> bits);
  size_t (*count)(std::string_view text, char byte);
  size_t (*ascii_prefix)(std::string_view text);
  /// Copies `text`, swapping the case of the 26 letters from `first_letter`.
  void (*swap_case)(std::string_view text, char first_letter, char* out);
  /// Returns the size of a prefix that has no UTF-8 errors. It may stop early, even inside a
  /// character. Three valid bytes must precede `text`.
  size_t (*valid_utf8)(const char* text, size_t size);
  /// Writes the offsets of the first `most` copies of `byte`, and returns how many it found.
  size_t (*list_byte)(char byte, std::string_view text, size_t most, uint32_t* out);
  /// The same, for the bytes that are in `set`.
  size_t (*list_members)(const ByteSet& set, std::string_view text, size_t most, uint32_t* out);
  /// The same, for the start and then the end of each run of bytes that are not in `set`.
  size_t (*list_gaps)(const ByteSet& set, std::string_view text, size_t most, uint32_t* out);
};

/// The versions that this processor can run, widest first. The last uses no vectors.
std::vector<const Kernels*> supported_kernels();

inline const Kernels& kernels() {
  static const Kernels& widest = *supported_kernels().front();
  return widest;
}

inline size_t count_byte(std::string_view text, char byte) { return kernels().count(text, byte); }
inline size_t ascii_prefix(std::string_view text) { return kernels().ascii_prefix(text); }

}  // namespace tstr
