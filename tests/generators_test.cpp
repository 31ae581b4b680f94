// The shared generators must make the same cases under every compiler, so that a failure in one
// build can be reproduced in another. If you change a generator on purpose, update its digest here.
#include <gtest/gtest.h>

#include "support/generated_input.h"
#include "support/patterns.h"

namespace tstr::testing {
namespace {

/// The FNV-1a hash of a thousand results of `generate`, from a fixed seed.
uint64_t digest_of(const auto& generate) {
  Random random(1);
  uint64_t digest = 0xCBF29CE484222325;
  for (int i = 0; i < 1000; ++i) {
    for (const char byte : generate(random) + '\n')
      digest = (digest ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  }
  return digest;
}

TEST(Generators, PatternsAreTheSameUnderEveryCompiler) {
  const auto generate = [](Random& random) {
    PatternMaker maker(random, random.one_in(2));
    return in_order({maker.pattern(), maker.kindred_branches(), maker.subject(8)});
  };
  EXPECT_EQ(digest_of(generate), 13178942528679959020U);
}

TEST(Generators, ChainsAndLinesAreTheSameUnderEveryCompiler) {
  const auto generate = [](Random& random) {
    return in_order({show(generated_chain(random, false)), generated_lines(random, 30)});
  };
  EXPECT_EQ(digest_of(generate), 9080713956638528410U);
}

}  // namespace
}  // namespace tstr::testing
