#include "table/fields.h"

#include <gtest/gtest.h>

#include "support/random.h"
#include "util/message.h"

namespace tstr::testing {
namespace {

TEST(Fields, AreTheRunsBetweenBlanks) {
  using namespace std::string_literals;
  Random random;
  const Layout layout({});
  FieldSplitter splitter(layout);
  for (size_t n = cases(20'000); n > 0; --n) {
    const std::string record = random.text(
        {"a", "!", "bcdefg", "hijklmnop", "\u00A0", "\xA1", "\0"s, "\x1F", "\r", " ", "\t", "\n"},
        n % 2 == 0 ? 12 : 120);
    const size_t most = 1 + random.below(n % 2 == 0 ? 6 : 30);
    std::vector<std::string_view> plain;
    for (size_t at = 0;
         plain.size() < most && (at = record.find_first_not_of(" \t\n", at)) < record.size();
         at += plain.back().size())
      plain.push_back(std::string_view(record).substr(at, record.find_first_of(" \t\n", at) - at));
    const std::span<const std::string_view> fields = splitter.split(record, most);
    ASSERT_EQ(std::vector(fields.begin(), fields.end()), plain) << printable(record);
  }
}

}  // namespace
}  // namespace tstr::testing
