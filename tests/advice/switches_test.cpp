// Checks what is offered or suggested for each operation against what that operation accepts.
#include <gtest/gtest.h>

#include "command/foreign_words.h"
#include "command/job_builder.h"
#include "command/operation_list.h"

namespace tstr::testing {
namespace {

void append_samples(std::string_view placeholders, std::vector<std::string>& words) {
  static const std::map<std::string_view, std::string> kSamples{
      {"CLASS", "alpha"},    {"STYLE", "url"},   {"NAMING", "snake"}, {"FORM", "nfc"},
      {"RELATION", "lt"},    {"TYPE", "csv"},    {"WHAT", "sum"},     {"MAPPING", "a b"},
      {"MARK", "."},         {"WHEN", "never"},  {"EOL", "lf"},       {"FORMAT", "%s"},
      {"FILE", "/dev/null"}, {"NAME", "latin1"}, {"SIZE", "1M"}};
  for (const std::string_view placeholder : words_of(placeholders))
    words.push_back(kSamples.contains(placeholder) ? kSamples.at(placeholder) : "1");
}

/// Returns the error from planning the operation with these further words, if there is one.
std::string error_with(const Declaration& operation, const std::vector<std::string>& more) {
  std::vector<std::string> words{std::string(operation.usage.name)};
  words.insert(words.end(), more.begin(), more.end());
  const std::vector<Switch> own = operation.usage.switches;
  if (std::ranges::none_of(own, [&](const Switch& one) {
        return one.replaces_operand && std::ranges::count(more, cat('-', one.name)) > 0;
      }))
    append_samples(operation.usage.operands, words);
  if (operation.usage.name == "merge" && std::ranges::count(more, "-on") == 0)
    words.insert(words.end(), {"-on", "1"});
  words.emplace_back("file");
  try {
    Listener silent;
    plan_job(parse_command_line(words), silent);
    return {};
  } catch (const Error& error) {
    return error.what();
  }
}

/// The switch with its values, and with whatever else it needs.
std::vector<std::string> words_to_use(std::string_view name, const std::vector<Switch>& known) {
  if (name == "inside") return {"-inside", "-lines", "/a/../b/"};
  const Switch& declared = find_switch(cat('-', name), known);
  std::vector<std::string> words;
  if (!declared.needs.empty()) words = words_to_use(words_of(declared.needs)[0], known);
  words.push_back(cat('-', name));
  append_samples(declared.values, words);
  return words;
}

void for_each_operation(auto visit) {
  for (const Task& task : tasks()) {
    for (const Declaration& operation : task.operations)
      visit(operation, with_shared_switches(own_switches_of(operation)));
  }
}

TEST(Switches, AreCompletedOnlyIfTheOperationAcceptsThem) {
  for_each_operation([](const Declaration& operation, const std::vector<Switch>& known) {
    ASSERT_EQ(error_with(operation, {}), "") << operation.usage.name;
    const std::vector<std::string_view> refused = switches_refused_by(operation);
    for (const Switch& one : with_shared_switches({})) {
      if (one.name == "s" || one.name == "h" || one.name == "help" || one.name == "version")
        continue;
      const std::string error = error_with(operation, words_to_use(one.name, known));
      // These depend on the operation's other switches.
      if (error.find("use -field LIST to store") != std::string::npos ||
          (one.name == "inside" && operation.usage.name == "put"))
        continue;
      EXPECT_EQ(!error.empty(), std::ranges::count(refused, one.name) > 0)
          << operation.usage.name << " -" << one.name << ": " << error;
    }
  });
}

TEST(Switches, AreSuggestedOnlyIfTheOperationAcceptsThem) {
  size_t suggestions = 0;
  for_each_operation([&](const Declaration& operation, const std::vector<Switch>& known) {
    std::vector<std::string> typed{"i", "wher", "feild", "line", "sections"};
    for (const advice::ForeignSwitch& foreign : advice::foreign_switches()) {
      for (const std::string_view name : words_of(foreign.theirs)) typed.emplace_back(name);
    }
    for (const std::string& name : typed) {
      const bool is_known = std::ranges::count(known, name, &Switch::name) > 0;
      const std::string error =
          error_with(operation, is_known ? words_to_use(name, known) : std::vector{'-' + name});
      for (const std::string_view lead : {"use -", "did you mean -"}) {
        const size_t at = error.find(lead);
        if (at == std::string::npos) continue;
        const size_t begin = at + lead.size();
        const std::string meant = error.substr(begin, error.find_first_of(" ;?,", begin) - begin);
        if (meant == "s" || meant == "h" || meant == "help" || meant == "version") continue;
        const std::string second = error_with(operation, words_to_use(meant, known));
        if (second.find("use -field LIST to store") == std::string::npos) {
          EXPECT_EQ(second, "") << operation.usage.name << " -" << name << ": " << error;
        }
        ++suggestions;
      }
    }
  });
  EXPECT_GT(suggestions, 1000U);
}

}  // namespace
}  // namespace tstr::testing
