// Scalar versions of the loops in vector_scan.h. They define what each loop does, and they are used
// on processors without vectors and for the last bytes of a text, which do not fill a vector.
#pragma once

#include <algorithm>

#include "simd/vector_scan.h"

namespace tstr::plain_scan {

inline void probe(std::span<const Probe> probes, const char* text, std::span<uint64_t> bits) {
  for (uint64_t& word : bits) {
    word = 0;
    for (size_t i = 0; i < 64; ++i, ++text) {
      const auto holds = [&](const Probe& p) { return p.bytes.contains(byte_of(text[p.offset])); };
      word |= uint64_t{std::all_of(probes.begin(), probes.end(), holds)} << i;
    }
  }
}

inline void probe_buckets(const Buckets& buckets, const char* text, std::span<uint64_t> bits) {
  for (uint64_t& word : bits) {
    word = 0;
    for (size_t i = 0; i < 64; ++i, ++text) {
      unsigned held = 0xFF;
      for (size_t place = 0; place < Buckets::kBytes; ++place) {
        const uint8_t byte = byte_of(text[place * buckets.spacing]);
        held &= buckets.low[place][byte % 16] & buckets.high[place][byte / 16];
      }
      word |= uint64_t{held != 0} << i;
    }
  }
}

inline size_t count(std::string_view text, char byte) {
  return static_cast<size_t>(std::count(text.begin(), text.end(), byte));
}

inline size_t ascii_prefix(std::string_view text) {
  size_t at = 0;
  while (at < text.size() && byte_of(text[at]) < 0x80) ++at;
  return at;
}

inline void swap_case(std::string_view text, char first_letter, char* out) {
  for (const char c : text) {
    *out++ = c >= first_letter && c < first_letter + 26 ? static_cast<char>(c ^ 0x20) : c;
  }
}

inline size_t valid_utf8(const char* text, size_t size) { return ascii_prefix({text, size}); }

inline size_t list_members(const ByteSet& set, std::string_view text, size_t most, uint32_t* out) {
  size_t found = 0;
  for (uint32_t at = 0; at < text.size() && found < most; ++at) {
    if (set.contains(byte_of(text[at]))) out[found++] = at;
  }
  return found;
}

inline size_t list_byte(char byte, std::string_view text, size_t most, uint32_t* out) {
  return list_members(ByteSet({&byte, 1}), text, most, out);
}

inline size_t list_gaps(const ByteSet& set, std::string_view text, size_t most, uint32_t* out) {
  size_t found = 0;
  for (uint32_t at = 0; at <= text.size() && found < most; ++at) {
    const bool is_in_gap = at < text.size() && !set.contains(byte_of(text[at]));
    if (is_in_gap == (found % 2 == 0)) out[found++] = at;
  }
  return found;
}

constexpr Kernels kKernels{"plain",   probe,      probe_buckets, count,        ascii_prefix,
                           swap_case, valid_utf8, list_byte,     list_members, list_gaps};

}  // namespace tstr::plain_scan
