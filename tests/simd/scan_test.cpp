// The vector code at every width that this processor has, and what is built on it.
#include <gtest/gtest.h>

#include "simd/plain_scan.h"
#include "simd/scanner.h"
#include "support/random.h"
#include "text/needle.h"
#include "unicode/letter_case.h"
#include "util/message.h"
#include "util/utf8.h"

namespace tstr {
namespace {

using testing::cases;
using testing::Random;

std::string mixed_text(Random& random) {
  std::string text = random.text({"a", "Z", "@", "[", "`", "{", "\n", "plain ASCII text "}, 30);
  text += random.text(
      {"a", "Q", "é", "Я", "語", "😀", "İ", "ı", "ⱥ", "\u212A", "\u0800", "\uD7FF", "\U0010FFFF"},
      90);
  text += random.pick({"", "", "\x80", "\xC0\x80", "\xC3", "\xE0\x9F\xBF", "\xED\xA0\x80",
                       "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xE8\xAA", "\xF8"});
  return text + random.text({"b", "ж", "more of it "}, 40);
}

size_t first_stray(std::string_view text) {
  size_t at = 0;
  while (at < text.size() && !utf8::is_invalid_byte(utf8::decode(text, at).code))
    at += utf8::decode(text, at).size;
  return at;
}

#if defined(__x86_64__) || defined(__aarch64__)
TEST(Kernels, VectorsAreUsed) { EXPECT_NE(kernels().name, plain_scan::kKernels.name); }
#endif

TEST(Kernels, EveryWidthAgreesWithThePlainLoops) {
  for (const Kernels* const kernels : supported_kernels()) {
    SCOPED_TRACE(std::string(kernels->name));
    Random random;
    for (size_t n = cases(1000); n > 0; --n) {
      const std::string text = random.one_in(2) ? mixed_text(random) : random.bytes(400);
      ASSERT_EQ(kernels->count(text, '\n'), plain_scan::count(text, '\n'));
      ASSERT_EQ(kernels->ascii_prefix(text), plain_scan::ascii_prefix(text));
      const std::string longer =
          random.text({"\n", std::string(90, '\n'), "some text"}, 400) + text;
      ASSERT_EQ(kernels->count(longer, '\n'), plain_scan::count(longer, '\n'));
      ASSERT_EQ(kernels->ascii_prefix(longer), plain_scan::ascii_prefix(longer));
      std::string fast = text;
      std::string plain = text;
      const char first_letter = random.one_in(2) ? 'a' : 'A';
      kernels->swap_case(text, first_letter, fast.data());
      plain_scan::swap_case(text, first_letter, plain.data());
      ASSERT_EQ(fast, plain);

      std::vector<Probe> probes(1 + random.below(kMostProbes));
      for (Probe& probe : probes) {
        const ByteSet bytes(random.pick({"a", "aA", "ab", "\xA9", random.bytes(300)}));
        probe = Probe::of(bytes, random.below(16));
      }
      std::vector<uint64_t> fast_bits(text.size() < 16 ? 0 : (text.size() - 16) / 64);
      std::vector<uint64_t> plain_bits = fast_bits;
      kernels->probe(probes, text.data(), fast_bits);
      plain_scan::probe(probes, text.data(), plain_bits);
      ASSERT_EQ(fast_bits, plain_bits);

      Buckets buckets{.spacing = 1 + random.below(2)};
      for (size_t place = 0; place < 3 * Buckets::kBytes; ++place) {
        const size_t bucket = random.below(2) * 7;
        buckets.add(bucket, place % Buckets::kBytes, ByteSet(random.bytes(12)));
      }
      kernels->probe_buckets(buckets, text.data(), fast_bits);
      plain_scan::probe_buckets(buckets, text.data(), plain_bits);
      ASSERT_EQ(fast_bits, plain_bits);

      // It may stop short, but what it vouches for can only lack the end of its last character.
      const std::string padded = "   " + text;
      const std::string vouched =
          text.substr(0, kernels->valid_utf8(padded.data() + 3, text.size()));
      ASSERT_GE(first_stray(vouched), utf8::complete_prefix(vouched)) << printable(text);
      if (kernels->name != "plain") {
        ASSERT_GT(vouched.size() + 64, first_stray(text));
      }
    }
  }
}

TEST(Kernels, EveryWidthListsTheSameOffsetsAsThePlainLoops) {
  for (const Kernels* const kernels : supported_kernels()) {
    SCOPED_TRACE(std::string(kernels->name));
    Random random;
    for (size_t n = cases(4000); n > 0; --n) {
      const ByteSet set(random.pick({" ", " \t\n", "a\xA9", std::string(1, '\0')}));
      const std::string made = random.text({"a", "é", " ", "\t", "word"}, size_t{2} << n % 7);
      // In a block of just this size, the sanitizer notices any read outside the text.
      const std::vector<char> bytes(made.begin(), made.end());
      const std::string_view text(bytes.data(), bytes.size());
      const size_t most = random.below(2 * text.size() + 2);
      const auto agree = [&](auto kernel, const auto& sought) {
        const auto listed_by = [&](const Kernels& version) {
          std::vector<uint32_t> offsets(most + kSpareOffsets);
          offsets.resize((version.*kernel)(sought, text, most, offsets.data()));
          return offsets;
        };
        return listed_by(*kernels) == listed_by(plain_scan::kKernels);
      };
      ASSERT_TRUE(agree(&Kernels::list_byte, n % 2 == 0 ? ' ' : '\0')) << made;
      ASSERT_TRUE(agree(&Kernels::list_members, set)) << made;
      ASSERT_TRUE(agree(&Kernels::list_gaps, set)) << made;
      ASSERT_EQ(kernels->ascii_prefix(text), plain_scan::ascii_prefix(text)) << made;
    }
  }
}

TEST(Utf8, FindsTheFirstInvalidByteAmongLongRunsOfAscii) {
  Random random;
  for (size_t n = cases(300); n > 0; --n) {
    std::string text;
    for (size_t runs = random.below(12); runs > 0; --runs) {
      text.append(random.below(size_t{1} << random.below(14)), 'a');
      text += random.one_in(8) ? random.pick({"\xA9", "\xE2\x82", "\xF0\x9F\x98"})
                               : random.text({"é", "€", "😀"}, 4);
    }
    ASSERT_EQ(utf8::valid_prefix(text), first_stray(text)) << n;
  }
}

TEST(Utf8, BulkFunctionsAgreeWithDecodingEachCharacter) {
  Random random;
  for (size_t n = cases(2000); n > 0; --n) {
    const std::string text = random.one_in(4) ? random.bytes(40) : mixed_text(random);
    const std::u32string codes = utf8::decode_all(text);
    ASSERT_EQ(utf8::valid_prefix(text), first_stray(text));
    ASSERT_EQ(utf8::length(text), codes.size());
    std::string encoded;
    std::string upper;
    for (const char32_t code : codes) {
      encoded += utf8::encode(code);
      upper += utf8::encode(to_upper(code));
      ASSERT_EQ(utf8::decode_before(text, encoded.size()).code, code);
    }
    ASSERT_EQ(encoded, text);
    Buffer out;
    append_in_case(text, LetterCase::kUpper, out);
    ASSERT_EQ(out.view(), upper);
  }
}

TEST(Needle, FindsWhatStringFindDoes) {
  Random random;
  for (size_t n = cases(2000); n > 0; --n) {
    const std::string haystack = random.text({"a", "b", "ab", "é"}, random.one_in(20) ? 9000 : 90);
    const std::string text = random.text({"a", "b", "é"}, 12);
    const size_t from = random.below(haystack.size() + 1);
    ASSERT_EQ(Needle(text).find(haystack, from), haystack.find(text, from));
  }
}

TEST(Needle, AnInvalidByteIsNeverPartOfACharacter) {
  EXPECT_EQ(Needle("\xA9").find("é\xA9"), 2U);
  EXPECT_EQ(Needle("\xC3").find_last("\xC3 é"), 0U);
}

}  // namespace
}  // namespace tstr
