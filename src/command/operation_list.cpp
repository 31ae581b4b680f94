#include "command/operation_list.h"

#include <algorithm>
#include <array>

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
         longer.empty() ? "" : cat(" (", alternatives(longer), ')'), "; here that is ",
         words_of(example)[0], ", as in: tstr ", example);
  }
  if (!longer.empty()) fail("ambiguous operation ", quote(name), ": write ", alternatives(longer));
  const std::string_view guess = nearest(name, names);
  fail("unknown operation ", quote(name), guess.empty() ? "." : cat("; did you mean ", guess, '?'),
       " tstr -help lists them all");
}

const SwitchGroup& test_switches() {
  static const SwitchGroup group{"Tests",
                                 {
                                     {"v", "", "pass the records that fail"},
                                     {"bool", "", "give 1 or 0 for every record, and exit 0"},
                                 }};
  return group;
}

const SwitchGroup& scope_switches() {
  static const SwitchGroup group{
      "Scoping a step",
      {
          {.name = "field",
           .values = "LIST",
           .help = "the subject is each of these fields: 2, 1,3, 2..5, 3..end, end-1",
           .repeats = Repeats::kRefused},
          {"sep", "SEP", "what divides fields, here and in later steps; by default, blanks"},
          {.name = "sep-regexp",
           .values = "EXP",
           .help = "as -sep, but the matches of EXP divide them",
           .excludes = "sep"},
          {"where", "EXP", "only records that match; the others go on untouched"},
          {"unless", "EXP", "only records that do not match; the others go on untouched"},
          {"if", "EXPR", "only records for which EXPR holds; the others go on untouched"},
          {"var", "NAME VALUE", "a name for EXPR; repeatable"},
          {.name = "lines",
           .values = "LIST",
           .help = "only these records, also /A/../B/ or /A/..+2; the others go on untouched",
           .repeats = Repeats::kRefused},
          {"inside", "", "leave the lines that /A/ and /B/ matched out of a range"},
          {"perl", "", "this step's patterns and SUBSPEC are Perl's"},
          {"P", "", "the same as -perl"},
          {"e", "", R"(read \t, \n, \r and \\ in this step's text operands)"},
      }};
  return group;
}

std::vector<Switch> own_switches_of(const Declaration& operation) {
  std::vector<Switch> all = operation.usage.switches;
  if (operation.kind == Kind::kTest)
    all.insert(all.end(), test_switches().switches.begin(), test_switches().switches.end());
  return all;
}

std::vector<Switch> with_shared_switches(std::vector<Switch> own) {
  const auto add = [&](const SwitchGroup& group) {
    own.insert(own.end(), group.switches.begin(), group.switches.end());
  };
  add(scope_switches());
  std::for_each(run_switches().begin(), run_switches().end(), add);
  return own;
}

std::string_view name_of(Kind kind) {
  static constexpr std::array<std::string_view, 5> kNames{"edit", "value", "test", "expand",
                                                          "gather"};
  return kNames[static_cast<size_t>(kind)];
}

}  // namespace tstr
