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
           {{"trim", "-whole", "-z"}, "-z and -whole do not go together; leave one out"},
           {{"pad", "3", "-center", "-left"},
            "-left and -center do not go together; leave one out"},
           {{"trim", "-backup", ".bak"}, "-backup is for -inplace; give both"},
           {{"equal", "a", "-ascii"}, "-ascii is for -nocase; give both"},
           {{"trim", "-field", "1", "-field", "2"},
            "-field is given twice; write one LIST, as in -field 1,3"}}) {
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
