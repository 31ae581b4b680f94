#include "tstr/chain.h"

#include <gtest/gtest.h>

namespace tstr {
namespace {

TEST(Chain, RunsIntoANewString) {
  const Chain chain({"trim", "then", "toupper", "then", "enumerate"});
  EXPECT_EQ(chain.run(" a \r\nb"), "1\tA\r\n2\tB");
  EXPECT_EQ(chain.run("c"), "1\tC");
}

TEST(Chain, RunsIntoAReusedStringWhichMayBeItsInput) {
  const Chain chain({"regexp", "-o", "\\d+"});
  std::string text(1000, '1');
  const char* const memory = text.data();
  EXPECT_TRUE(chain.run("a1 b22", text));
  EXPECT_TRUE(chain.run(text, text));
  EXPECT_EQ(text, "1\n22\n");
  EXPECT_EQ(text.data(), memory);
  EXPECT_FALSE(chain.run("none", text));
  EXPECT_EQ(text, "");
}

TEST(Chain, RefusesFilesAndBadRecords) {
  EXPECT_THROW(Chain({"toupper", "file"}), Error);
  EXPECT_THROW(Chain({"toupper", "-output", "file"}), Error);
  EXPECT_THROW(Chain({"format", "%d"}).run("x"), Error);
}

}  // namespace
}  // namespace tstr
