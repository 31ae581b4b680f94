#include "command/operation_list.h"

#include <algorithm>

#include "command/declarations/tasks.h"
#include "command/foreign_words.h"
#include "command/run_options.h"

namespace tstr {

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (size_t at = 0; at < text.size(); at += words.back().size() + 1) {
    words.push_back(text.substr(at, text.find(' ', at) - at));
  }
  return words;
}

const std::vector<Task>& tasks() {
  static const std::vector<Task> all = [] {
    std::vector<Task> made;
    for (const auto make : {search_task, replace_task, cut_task, case_task, format_task,
                            fields_task, count_task, tables_task, config_task})
      made.push_back(make());
    return made;
  }();
  return all;
}

const Declaration& find_operation(std::string_view name) {
  std::vector<std::string_view> names;
  std::vector<std::string_view> longer;
  for (const Task& task : tasks()) {
    for (const Declaration& operation : task.operations) {
      if (operation.usage.name == name) return operation;
      names.push_back(operation.usage.name);
      if (!name.empty() && names.back().starts_with(name) &&
          operation.in_tcl == cat("string ", names.back()))
        longer.push_back(names.back());
    }
  }
  std::sort(longer.begin(), longer.end());
  if (longer.size() == 1) return find_operation(longer.front());
  if (const std::string_view example = advice::example_for_operation(name); !example.empty()) {
    fail(longer.empty() ? "unknown" : "ambiguous", " operation ", quote(name),
         longer.empty() ? "" : cat(" (", alternatives(longer), ')'), "; use ",
         example.starts_with("to ") ? "to csv" : words_of(example)[0], " instead, as in: tstr ",
         example);
  }
  if (!longer.empty()) fail("ambiguous operation ", quote(name), "; use ", alternatives(longer));
  const std::string_view guess = nearest(name, names);
  fail("unknown operation ", quote(name), guess.empty() ? "." : cat("; did you mean ", guess, '?'),
       " Run tstr help to list the operations");
}

const SwitchGroup& test_switches() {
  // With these, the lines that do not pass are output already.
  constexpr std::string_view kNoContext = "bool where unless if lines section";
  static const SwitchGroup group{
      "Switches for tests",
      {
          {"v", "", "invert the test, and keep the lines that fail it"},
          {"bool", "", "print 1 or 0 for every line instead of filtering, and exit with status 0"},
          {.name = "A",
           .values = "N",
           .help = "also print N lines after each line that passes",
           .excludes = kNoContext},
          {.name = "B",
           .values = "N",
           .help = "also print N lines before each line that passes",
           .excludes = kNoContext},
          {.name = "C",
           .values = "N",
           .help = "also print N lines before and after each line that passes",
           .excludes = kNoContext},
      }};
  return group;
}

const SwitchGroup& scope_switches() {
  static const SwitchGroup group{
      "Switches for a single step",
      {
          {.name = "field",
           .values = "LIST",
           .help =
               "work on these fields instead of the whole line, as in -field 2 or -field 1,3..end",
           .repeats = Repeats::kRefused},
          {"sep", "SEP",
           "use SEP between fields instead of spaces and tabs, in this and later steps"},
          {.name = "sep-regexp",
           .values = "EXP",
           .help = "like -sep, but split fields at each match of EXP",
           .excludes = "sep"},
          {"where", "EXP",
           "apply the step only to lines that match EXP; other lines pass through unchanged"},
          {"unless", "EXP", "apply the step only to lines that do not match EXP"},
          {"if", "EXPR", "apply the step only to lines for which the awk expression EXPR is true"},
          {"var", "NAME VALUE", "set a variable for an expression, like awk -v (can be repeated)"},
          {.name = "lines",
           .values = "LIST",
           .help = "apply the step only to these lines, as in -lines 2..5 or -lines /BEGIN/../END/",
           .repeats = Repeats::kRefused},
          {.name = "section",
           .values = "NAME",
           .help = "apply the step only to the lines under the heading [NAME] of an INI or TOML "
                   "file; '' means those before the first heading",
           .repeats = Repeats::kRefused},
          {"inside", "",
           "in a range such as /A/../B/, leave out the two lines that match /A/ and /B/"},
          {"perl", "", "use Perl's syntax for this step's patterns and replacement"},
          {"P", "", "short for -perl"},
          {.name = "re2",
           .help = "use RE2's syntax, as Go programs do, for this step's patterns; the replacement "
                   "is written as with -perl",
           .excludes = "perl P"},
          {"e", "", R"(interpret the escapes \t, \n, \r and \\ in this step's literal text)"},
      }};
  return group;
}

std::vector<Switch> own_switches_of(const Declaration& operation) {
  std::vector<Switch> all = operation.usage.switches;
  if (operation.kind == Kind::kTest)
    all.insert(all.end(), test_switches().switches.begin(), test_switches().switches.end());
  return all;
}

std::vector<std::string_view> switches_refused_by(const Declaration& operation) {
  std::vector<std::string_view> names = words_of(operation.refuses);
  if (operation.kind == Kind::kAggregate || operation.kind == Kind::kValue)
    names.insert(names.end(), {"where", "unless", "if", "lines", "section", "inside"});
  if (!operation.allows_dash_i) names.emplace_back("i");
  return names;
}

std::vector<Switch> with_shared_switches(std::vector<Switch> own) {
  const auto add = [&](const SwitchGroup& group) {
    own.insert(own.end(), group.switches.begin(), group.switches.end());
  };
  add(scope_switches());
  std::for_each(run_switches().begin(), run_switches().end(), add);
  return own;
}

}  // namespace tstr
