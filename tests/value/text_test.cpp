#include "tstr/text.h"

#include <gtest/gtest.h>

#include "support/random.h"
#include "util/utf8.h"

namespace tstr {
namespace {

using namespace std::string_view_literals;

TEST(Text, GoesToAndFromUtf8AndCodePoints) {
  Text text("a\0é😀"sv);
  EXPECT_EQ(text.code_points(), U"a\0é😀"sv);
  EXPECT_EQ(Text(U"a\0é😀"sv), text);
  EXPECT_EQ(text.assign(U"я").utf8(), "я");
  EXPECT_EQ(text.assign("\xFF").at(0), 0x1100FFU);
  EXPECT_EQ(Text(text.code_points()).utf8(), "\xFF");
}

TEST(Text, IndexesByCharacter) {
  const Text text("añ語😀z");
  EXPECT_EQ(text.length(), 5U);
  EXPECT_EQ(text.at(3), U'😀');
  EXPECT_EQ(text.range(1, 2).utf8(), "ñ語");
  EXPECT_EQ(text.range(3, SIZE_MAX).utf8(), "😀z");
  EXPECT_EQ(text.range(3, 2).utf8(), "");
  EXPECT_THROW(text.at(5), Error);
}

TEST(Text, ItsIndexFollowsEveryChange) {
  testing::Random random;
  for (size_t n = testing::cases(200); n > 0; --n) {
    Text text;
    for (int change = 0; change < 20; ++change) {
      if (random.one_in(4)) {
        text.resize(random.below(text.utf8().size() + 3));
      } else {
        text.append(
            random.text({"a", "plain text", "é", "😀", "\xC3", "\xA9", "\xF0\x9F", "\x98\x80"}, 30));
      }
      const std::u32string codes = utf8::decode_all(text.utf8());
      ASSERT_EQ(text.length(), codes.size());
      const size_t index = random.below(codes.size() + 1);
      ASSERT_EQ(text.range(index, index + 2).code_points(), codes.substr(index, 3));
    }
  }
}

TEST(Text, AppendsAnythingIncludingItself) {
  Text text("0123456789é");
  text.append(text).append(U"ж").append_all({"<", text.utf8(), ">"});
  EXPECT_EQ(text.utf8(), "0123456789é0123456789éж<0123456789é0123456789éж>");
}

TEST(Text, AppendsAListThatIsMadeAtRunTime) {
  Text text("é");
  text.append_all(std::vector<std::string>{"a", "", "b"});
  text.append_all(std::vector<std::string_view>(2, text.utf8()));
  EXPECT_EQ(text.utf8(), "éabéabéab");
}

TEST(Text, CanYieldTheErrorOfABadFormat) {
  EXPECT_EQ(Text::printf_or_error("%d", 7).utf8(), "7");
  EXPECT_EQ(Text("> ").append_printf_or_error("%s%d", "lost", "x").utf8(),
            "> expected an integer but got \"x\"");
  EXPECT_TRUE(Text::printf_or_error("%y", 1).utf8().starts_with("invalid format"));
}

TEST(Text, AppendsWithinALimit) {
  EXPECT_EQ(Text(">").append_limited("ééééé", 8).utf8(), ">éé...");
  EXPECT_EQ(Text().append_limited("abc", 3).utf8(), "abc");
  EXPECT_EQ(Text().append_limited("abcdef", 4, "…").utf8(), "a…");
}

TEST(Text, FormatsStringsByCharacterAndTypedArgumentsByByte) {
  const std::array arguments{"ééé"sv, "255"sv};
  EXPECT_EQ(Text::format("%.2s %#x", arguments).utf8(), "éé 0xff");
  EXPECT_EQ(Text::printf("%.3s %d %.2f %c %s", "ééé", -7, 2.5, 233, Text("t")).utf8(),
            "é -7 2.50 é t");
  Text kept("kept");
  EXPECT_THROW(kept.append_format("%s %d %d", arguments), Error);
  EXPECT_EQ(kept.append_printf("%3d", 1).utf8(), "kept  1");
}

TEST(Text, ResizingKeepsCapacityAndCanReportFailure) {
  Text text(std::string(1000, 'x'));
  text.resize(2);
  EXPECT_GE(text.capacity(), 1000U);
  EXPECT_TRUE(text.try_resize(3));
  EXPECT_FALSE(text.try_resize(SIZE_MAX));
  EXPECT_EQ(text.utf8(), "xx\0"sv);
}

TEST(Text, ConcatenatesAsTclDoes) {
  EXPECT_EQ(Text::concat(std::array{" a "sv, ""sv, "b\\ "sv, "\nc"sv}).utf8(), "a b\\  c");
}

}  // namespace
}  // namespace tstr
