#include <gtest/gtest.h>

#include "command/operation_list.h"
#include "support/chains.h"

namespace tstr::testing {
namespace {

TEST(Switches, EachIsDeclaredOnceAndNamesOnlyOthersThatExist) {
  for (const Task& task : tasks()) {
    for (const Declaration& operation : task.operations) {
      const std::vector<Switch> known = with_shared_switches(own_switches_of(operation));
      const std::vector<std::string_view> names = names_of(known);
      for (const Switch& one : known) {
        const std::string related = cat(one.name, ' ', one.excludes, ' ', one.needs);
        for (const std::string_view name : words_of(related)) {
          EXPECT_EQ(std::count(names.begin(), names.end(), name), name.empty() ? 0 : 1)
              << operation.usage.name << ": " << related;
        }
      }
    }
  }
}

TEST(Switches, WhatIsDeclaredOfThemIsEnforced) {
  for (const auto& [words, message] : std::vector<std::pair<Words, std::string>>{
           {{"trim", "-whole", "-z"}, "-z and -whole cannot be used together; remove one of them"},
           {{"pad", "3", "-center", "-left"},
            "-left and -center cannot be used together; remove one of them"},
           {{"trim", "-backup", ".bak"}, "-backup requires -inplace"},
           {{"equal", "a", "-ascii"}, "-ascii requires -nocase"},
           {{"trim", "-field", "1", "-field", "2"},
            "-field can be used only once; combine the values into one list, as in -field 1,3"}}) {
    try {
      job_of(words);
      ADD_FAILURE() << show(words);
    } catch (const Error& error) {
      EXPECT_EQ(text_of(error), message);
    }
  }
  EXPECT_EQ(job_of({"trim", "-jobs", "many", "-jobs", "3"}).threads, 3U);
}

}  // namespace
}  // namespace tstr::testing
