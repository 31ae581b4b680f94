// Highway includes this file once for each target. Only its headers are used: Debian has no static
// libhwy, and loading the shared one would slow every start, so the choice of target is made here.
#include "simd/vector_scan.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "simd/plain_scan.h"

#if defined(__x86_64__)
#define HWY_DISABLED_TARGETS (HWY_SSE4 | HWY_AVX3_DL)
#else
#define HWY_COMPILE_ONLY_STATIC
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/vector_scan.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// From 1.0.4 on, Highway has several NEON targets. To #if, a name that it lacks is 0.
#define TSTR_NEON_TARGETS (HWY_NEON | HWY_NEON_WITHOUT_AES | HWY_NEON_BF16)

#if HWY_TARGET & (HWY_SSSE3 | HWY_AVX2 | HWY_AVX3 | TSTR_NEON_TARGETS)
HWY_BEFORE_NAMESPACE();
namespace tstr::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<uint8_t, 64>;
using Bytes = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr Tag kTag;
constexpr size_t kLanes = hn::MaxLanes(kTag);

HWY_INLINE Bytes load(const char* at) {
  return hn::LoadU(kTag, reinterpret_cast<const uint8_t*>(at));
}
HWY_INLINE Bytes all(uint8_t byte) { return hn::Set(kTag, byte); }
HWY_INLINE Mask is(Bytes bytes, uint8_t value) { return hn::Eq(bytes, all(value)); }
HWY_INLINE Mask above(Bytes bytes, uint8_t value) { return hn::Gt(bytes, all(value)); }

template <typename AnyTag = Tag>
HWY_INLINE uint64_t bits_of(hn::Mask<AnyTag> mask) {
  uint64_t bits = 0;
  hn::StoreMaskBits(AnyTag(), mask, reinterpret_cast<uint8_t*>(&bits));
  return bits;
}

/// ByteSet::contains for a vector of at least 16 bytes.
template <typename AnyBytes>
HWY_INLINE auto contains(const ByteSet& set, AnyBytes bytes) {
  static constexpr std::array<uint8_t, 16> kBits{1, 2, 4, 8, 16, 32, 64, 128,
                                                 1, 2, 4, 8, 16, 32, 64, 128};
  const hn::DFromV<AnyBytes> tag;
  const AnyBytes row = hn::And(bytes, hn::Set(tag, 0x8F));
  const AnyBytes low = hn::TableLookupBytesOr0(hn::LoadDup128(tag, set.rows()), row);
  const AnyBytes high = hn::TableLookupBytesOr0(hn::LoadDup128(tag, set.rows() + 16),
                                                hn::Xor(row, hn::Set(tag, 0x80)));
  const AnyBytes bit =
      hn::TableLookupBytes(hn::LoadDup128(tag, kBits.data()), hn::ShiftRight<4>(bytes));
  return hn::TestBit(hn::Or(low, high), bit);
}

template <bool kMasked>
HWY_INLINE Mask holds_at(const Probe& probe, const char* text) {
  const Bytes bytes = load(text + probe.offset);
  if constexpr (kMasked) return is(hn::Or(bytes, all(probe.masked->first)), probe.masked->second);
  return contains(probe.bytes, bytes);
}

template <size_t kCount, bool kMasked>
void probe_unrolled(const Probe* HWY_RESTRICT probes, const char* text, uint64_t* HWY_RESTRICT bits,
                    size_t words) {
  for (size_t w = 0; w < words; ++w) {
    uint64_t word = 0;
    for (size_t shift = 0; shift < 64; shift += kLanes, text += kLanes) {
      Mask holds = holds_at<kMasked>(probes[0], text);
      for (size_t p = 1; p < kCount; ++p)
        holds = hn::And(holds, holds_at<kMasked>(probes[p], text));
      word |= bits_of(holds) << shift;
    }
    bits[w] = word;
  }
}

void probe(std::span<const Probe> probes, const char* text, std::span<uint64_t> bits) {
  static_assert(kMostProbes == 3);
  static constexpr std::array kLoops{probe_unrolled<1, false>, probe_unrolled<1, true>,
                                     probe_unrolled<2, false>, probe_unrolled<2, true>,
                                     probe_unrolled<3, false>, probe_unrolled<3, true>};
  const bool are_masked = std::all_of(probes.begin(), probes.end(),
                                      [](const Probe& one) { return one.masked.has_value(); });
  kLoops[2 * (probes.size() - 1) + (are_masked ? 1 : 0)](probes.data(), text, bits.data(),
                                                         bits.size());
}

void probe_buckets(const Buckets& given, const char* text, std::span<uint64_t> bits) {
  // A copy, which the stores cannot alias, stays in registers.
  const Buckets buckets = given;
  for (uint64_t& stored : bits) {
    uint64_t word = 0;
    for (size_t shift = 0; shift < 64; shift += kLanes, text += kLanes) {
      Bytes held = all(0xFF);
      for (size_t place = 0; place < Buckets::kBytes; ++place) {
        const Bytes bytes = load(text + place * buckets.spacing);
        const Bytes low = hn::TableLookupBytes(hn::LoadDup128(kTag, buckets.low[place].data()),
                                               hn::And(bytes, all(0x0F)));
        const Bytes high = hn::TableLookupBytes(hn::LoadDup128(kTag, buckets.high[place].data()),
                                                hn::ShiftRight<4>(bytes));
        held = hn::And(held, hn::And(low, high));
      }
      word |= bits_of(hn::Not(is(held, 0))) << shift;
    }
    stored = word;
  }
}

/// These three test a vector of any width from 16 bytes.
struct IsInSet {
  template <typename AnyBytes>
  HWY_INLINE auto operator()(AnyBytes bytes) const {
    return contains(set, bytes);
  }
  ByteSet set;
};
struct IsByte {
  template <typename AnyBytes>
  HWY_INLINE auto operator()(AnyBytes bytes) const {
    return hn::Eq(bytes, hn::Set(hn::DFromV<AnyBytes>(), byte));
  }
  uint8_t byte;
};
struct IsNotAscii {
  template <typename AnyBytes>
  HWY_INLINE auto operator()(AnyBytes bytes) const {
    return hn::TestBit(bytes, hn::Set(hn::DFromV<AnyBytes>(), 0x80));
  }
};

/// A bit for each of kCount bytes that passes the test.
template <size_t kCount, typename Test>
HWY_INLINE uint64_t bits_at(const Test& test, const char* text) {
  using Narrow = hn::CappedTag<uint8_t, kCount>;
  uint64_t bits = 0;
  for (size_t at = 0; at < kCount; at += hn::MaxLanes(Narrow()))
    bits |= bits_of<Narrow>(test(hn::LoadU(Narrow(), reinterpret_cast<const uint8_t*>(text + at))))
            << at;
  return bits;
}

/// The same for a text of fewer than 2 * kHalf bytes, which is read as two overlapping halves.
template <size_t kHalf, typename Test>
HWY_INLINE uint64_t bits_in_short(const Test& test, std::string_view text) {
  if constexpr (kHalf > 1) {
    if (text.size() < kHalf) return bits_in_short<kHalf / 2>(test, text);
  }
  const size_t shift = text.size() - kHalf;
  if constexpr (kHalf >= 16) {
    return bits_at<kHalf>(test, text.data()) | bits_at<kHalf>(test, &text[shift]) << shift;
  } else {
    std::array<uint64_t, 2> halves{};
    std::memcpy(&halves[0], text.data(), kHalf);
    std::memcpy(&halves[1], &text[shift], kHalf);
    const hn::Full128<uint64_t> words;
    const auto both =
        hn::InterleaveLower(words, hn::Set(words, halves[0]), hn::Set(words, halves[1]));
    const uint64_t bits =
        bits_of<hn::Full128<uint8_t>>(test(hn::BitCast(hn::Full128<uint8_t>(), both)));
    constexpr uint64_t kOfOneHalf = (uint64_t{1} << kHalf) - 1;
    return (bits & kOfOneHalf) | (bits >> 8 & kOfOneHalf) << shift;
  }
}

/// Tests 64 bytes at a time, and calls `take(bits, offset, size)` for each part while it returns
/// true. It reads nothing outside the text.
template <typename Test, typename Take>
HWY_INLINE void test_all(const Test& test, std::string_view text, Take& take) {
  const size_t size = text.size();
  size_t at = 0;
  for (; at + 64 <= size; at += 64) {
    if (!take(bits_at<64>(test, &text[at]), at, 64)) return;
  }
  if (at < size)
    take(at == 0 ? bits_in_short<32>(test, text)
                 : bits_at<64>(test, &text[size - 64]) >> (at + 64 - size),
         at, size - at);
}

size_t count(std::string_view text, char byte) {
  size_t total = 0;
  size_t at = 0;
  // Each lane keeps its own count, and the counts are added up before a byte can overflow.
  for (constexpr size_t kRound = 64 * kLanes; at + kRound <= text.size(); at += kRound) {
    Bytes even = all(0);
    Bytes odd = all(0);
    for (const char* next = text.data() + at; next < text.data() + at + kRound;
         next += 2 * kLanes) {
      even = hn::Sub(even, hn::VecFromMask(kTag, is(load(next), byte_of(byte))));
      odd = hn::Sub(odd, hn::VecFromMask(kTag, is(load(next + kLanes), byte_of(byte))));
    }
    total += hn::GetLane(
        hn::SumOfLanes(hn::Repartition<uint64_t, Tag>(), hn::SumsOf8(hn::Add(even, odd))));
  }
  auto take = [&](uint64_t bits, size_t /*base*/, size_t /*size*/) {
    total += static_cast<size_t>(std::popcount(bits));
    return true;
  };
  test_all(IsByte{byte_of(byte)}, text.substr(at), take);
  return total;
}

/// For each byte, the positions of its bits.
constexpr auto kBitPositions = [] {
  std::array<std::array<uint8_t, 8>, 256> positions{};
  for (unsigned byte = 0; byte < positions.size(); ++byte) {
    for (unsigned bits = byte, i = 0; bits != 0; bits &= bits - 1)
      positions[byte][i++] = static_cast<uint8_t>(std::countr_zero(bits));
  }
  return positions;
}();

/// Writes the offsets of all the bits, without a branch.
HWY_INLINE void write_all_offsets(uint64_t bits, size_t base, uint32_t* out) {
  const hn::CappedTag<uint32_t, 8> wide;
  const hn::Rebind<uint8_t, decltype(wide)> narrow;
  auto bases = hn::Set(wide, static_cast<uint32_t>(base));
  for (size_t part = 0; part < 8; ++part, bits >>= 8, bases = hn::Add(bases, hn::Set(wide, 8))) {
    const auto byte = static_cast<uint8_t>(bits);
    for (size_t i = 0; i < 8; i += hn::MaxLanes(wide))
      hn::StoreU(hn::Add(bases, hn::PromoteTo(wide, hn::LoadU(narrow, &kBitPositions[byte][i]))),
                 wide, out + i);
    out += std::popcount(byte);
  }
}

/// Lists the offsets of bits. Writing kGroup at a time avoids most unpredictable branches.
template <size_t kGroup, bool kListsGaps>
struct OffsetLister {
  HWY_INLINE bool operator()(uint64_t bits, size_t base, size_t size) {
    if constexpr (kListsGaps) {
      const uint64_t gaps = ~bits & UINT64_MAX >> (64 - size);
      bits = gaps ^ (gaps << 1 | found % 2);
    }
    uint32_t* next = out + found;
    found = std::min(most, found + static_cast<size_t>(std::popcount(bits)));
    if (kListsGaps && most > 2 * kGroup && size > 16) {
      write_all_offsets(bits, base, next);
      return found < most;
    }
    do {
      for (size_t i = 0; i < kGroup; ++i, bits &= bits - 1) {
        // When the bits run out, any result will do, as long as it takes no branch.
#if HWY_TARGET & (HWY_AVX2 | HWY_AVX3)
        *next++ = static_cast<uint32_t>(base + _tzcnt_u64(bits));
#else
        *next++ =
            static_cast<uint32_t>(base + hwy::Num0BitsBelowLS1Bit_Nonzero64(bits | 1ULL << 63));
#endif
      }
    } while (next < out + found);
    return found < most;
  }

  uint32_t* out;
  size_t most;
  size_t found = 0;
};

size_t list_byte(char byte, std::string_view text, size_t most, uint32_t* out) {
  OffsetLister<2, false> lister{out, most};
  test_all(IsByte{byte_of(byte)}, text, lister);
  return lister.found;
}

size_t list_members(const ByteSet& set, std::string_view text, size_t most, uint32_t* out) {
  OffsetLister<4, false> lister{out, most};
  test_all(IsInSet{set}, text, lister);
  return lister.found;
}

size_t list_gaps(const ByteSet& set, std::string_view text, size_t most, uint32_t* out) {
  OffsetLister<6, true> lister{out, most};
  test_all(IsInSet{set}, text, lister);
  if (lister.found % 2 == 1 && lister.found < most)
    out[lister.found++] = static_cast<uint32_t>(text.size());
  return lister.found;
}

size_t ascii_prefix(std::string_view text) {
  size_t at = 0;
  for (; at + 4 * kLanes <= text.size(); at += 4 * kLanes) {
    const char* const next = text.data() + at;
    const Bytes any = hn::Or(hn::Or(load(next), load(next + kLanes)),
                             hn::Or(load(next + 2 * kLanes), load(next + 3 * kLanes)));
    if (!hn::AllFalse(kTag, above(any, 0x7F))) break;
  }
  size_t end = text.size();
  auto take = [&](uint64_t bits, size_t base, size_t /*size*/) {
    if (bits != 0) end = at + base + static_cast<size_t>(std::countr_zero(bits));
    return bits == 0;
  };
  test_all(IsNotAscii(), text.substr(at), take);
  return end;
}

void swap_case(std::string_view text, char first_letter, char* out) {
  size_t at = 0;
  for (; at + kLanes <= text.size(); at += kLanes) {
    const Bytes bytes = load(text.data() + at);
    const Mask other = above(hn::Sub(bytes, all(byte_of(first_letter))), 25);
    hn::StoreU(hn::Xor(bytes, hn::IfThenZeroElse(other, all(0x20))), kTag,
               reinterpret_cast<uint8_t*>(out + at));
  }
  plain_scan::swap_case(text.substr(at), first_letter, out + at);
}

size_t valid_utf8(const char* text, size_t size) {
  size_t at = 0;
  for (; at + kLanes <= size; at += kLanes) {
    const Bytes bytes = load(text + at);
    const Bytes three_before = load(text + at - 3);
    if (hn::AllFalse(kTag, above(hn::Or(bytes, three_before), 0x7F))) continue;
    const Bytes before = load(text + at - 1);
    // A continuation byte must appear exactly where one of the last three bytes calls for it.
    const Mask called_for = hn::Or(hn::Or(above(before, 0xBF), above(load(text + at - 2), 0xDF)),
                                   above(three_before, 0xEF));
    Mask wrong = hn::Xor(called_for, is(hn::And(bytes, all(0xC0)), 0x80));
    // Overlong forms, surrogates and codes past U+10FFFF show in a sequence's first two bytes.
    const Mask past_9f = above(bytes, 0x9F);
    const Mask past_8f = above(bytes, 0x8F);
    wrong = hn::Or(wrong, hn::Or(is(hn::And(bytes, all(0xFE)), 0xC0), above(bytes, 0xF4)));
    wrong = hn::Or(wrong, hn::AndNot(past_9f, is(before, 0xE0)));
    wrong = hn::Or(wrong, hn::And(past_9f, is(before, 0xED)));
    wrong = hn::Or(wrong, hn::AndNot(past_8f, is(before, 0xF0)));
    wrong = hn::Or(wrong, hn::And(past_8f, is(before, 0xF4)));
    if (!hn::AllFalse(kTag, wrong)) break;
  }
  return at;
}

constexpr std::string_view kName = kLanes == 64 ? "512-bit" : kLanes == 32 ? "256-bit" : "128-bit";
constexpr Kernels kKernels{kName,     probe,      probe_buckets, count,        ascii_prefix,
                           swap_case, valid_utf8, list_byte,     list_members, list_gaps};

}  // namespace
}  // namespace tstr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace tstr {

std::vector<const Kernels*> supported_kernels() {
  std::vector<const Kernels*> supported;
#if (HWY_TARGETS & HWY_AVX3) && (HWY_TARGETS & HWY_AVX2)
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq")) {
    // Many Intel processors pause whenever they start or stop using 512-bit vectors. In many jobs,
    // only these two loops would use them, once for each chunk, and would gain less than that
    // costs.
    static constexpr Kernels kMostly512Bit = [] {
      Kernels mixed = N_AVX3::kKernels;
      mixed.count = N_AVX2::kKernels.count;
      mixed.ascii_prefix = N_AVX2::kKernels.ascii_prefix;
      return mixed;
    }();
    supported.push_back(&kMostly512Bit);
  }
#endif
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
    supported.push_back(&N_AVX2::kKernels);
  }
#endif
#if HWY_TARGETS & HWY_SSSE3
  if (__builtin_cpu_supports("ssse3")) supported.push_back(&N_SSSE3::kKernels);
#endif
#if HWY_STATIC_TARGET & TSTR_NEON_TARGETS
  supported.push_back(&HWY_STATIC_DISPATCH(kKernels));
#endif
  supported.push_back(&plain_scan::kKernels);
  return supported;
}

}  // namespace tstr
#endif
