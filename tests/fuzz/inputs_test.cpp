#include <gtest/gtest.h>

#include "fuzz/targets.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

TEST(Fuzz, EverySeedAndFindingPasses) {
  for (const fuzz::Target& target : fuzz::targets()) {
    for (const auto& input :
         std::filesystem::directory_iterator(kSourceDir / "tests/fuzz/inputs" / target.name)) {
      EXPECT_NO_THROW(target.run(read_file(input.path()))) << input.path();
    }
  }
}

}  // namespace
}  // namespace tstr::testing
