// Generates the lookup table for the completion scripts. Each shell's script steps through the
// command line as the parser does, and looks up these keys (left) to get these values (right):
//
//   operations, calls, next      NAME:DESCRIPTION ...
//   operands OP, switches OP     the placeholders; -NAME:DESCRIPTION ...
//   shared                       the switches that operations have in common
//   refused OP                   the names of those that this operation does not accept
//   values OP -NAME              the placeholders, and then = if the switch replaces the operand
//   choices PLACEHOLDER          the words that are allowed for it
//
// The calls of tarray are listed as the operations array-set, array-get and so on.
#include <algorithm>

#include "array_calls.h"
#include "awk_options.h"
#include "command/operation_list.h"
#include "help.h"
#include "manual/manual.h"
#include "ops/count/totals.h"
#include "sed_options.h"
#include "util/message.h"

namespace tstr::cli {
namespace {

/// In a key, * stands for any operation.
using Table = std::vector<std::pair<std::string, std::vector<std::string>>>;

std::vector<std::string> strings_of(const std::vector<std::string_view>& words) {
  return {words.begin(), words.end()};
}

void add_values(std::string_view operation, const std::vector<Switch>& switches, Table& table) {
  for (const Switch& one : switches) {
    if (one.values.empty()) continue;
    table.emplace_back(cat("values ", operation, " -", one.name),
                       strings_of(words_of(cat(one.values, one.replaces_operand ? " =" : ""))));
  }
}

std::vector<std::string> described(const std::vector<Switch>& switches) {
  std::vector<std::string> lines(switches.size());
  std::transform(switches.begin(), switches.end(), lines.begin(),
                 [](const Switch& one) { return cat('-', one.name, ':', one.help); });
  return lines;
}

std::vector<std::string> described(std::span<const Option> options) {
  std::vector<std::string> lines;
  for (const Option& option : options) {
    if (!option.name.empty() && option.name != "debug")
      lines.push_back(cat('-', option.name, ':', option.help));
  }
  return lines;
}

void add_usage(const std::string& name, const Usage& usage, const std::vector<Switch>& switches,
               Table& table) {
  if (!usage.operands.empty())
    table.emplace_back("operands " + name, strings_of(words_of(usage.operands)));
  if (!switches.empty()) table.emplace_back("switches " + name, described(switches));
  add_values(name, switches, table);
}

Table make_table() {
  Table table{{"operations",
               {"array:Store keys and values in a file.", "help:Show the help for an operation.",
                "sed:Run a sed script.", "awk:Run an awk program."}},
              {"calls", {}},
              {"next", {"then:Pass the result to another operation."}}};
  for (const Task& task : tasks()) {
    for (const Declaration& operation : task.operations) {
      const Usage& usage = operation.usage;
      table[0].second.push_back(cat(usage.name, ':', usage.summary));
      add_usage(std::string(usage.name), usage, own_switches_of(operation), table);
      if (const auto refused = switches_refused_by(operation); !refused.empty())
        table.emplace_back(cat("refused ", usage.name), strings_of(refused));
    }
  }
  for (const ArrayCall& call : array_calls()) {
    table[1].second.push_back(cat(call.usage.name, ':', call.usage.summary));
    add_usage(cat("array-", call.usage.name), call.usage, switches_of(call.usage), table);
  }
  table.emplace_back("switches sed", described(sed_options()));
  table.emplace_back("switches awk", described(awk_options()));
  const std::vector<Switch> shared = with_shared_switches({});
  table.emplace_back("shared", described(shared));
  add_values("*", shared, table);
  for (const auto& [placeholder, words] : placeholder_choices())
    table.emplace_back(cat("choices ", placeholder), strings_of(words));
  table.emplace_back("choices WHAT", strings_of(ops::statistic_names()));
  table.emplace_back(
      "choices NAME",
      strings_of(words_of(
          "utf-8 utf-16 utf-16le utf-16be utf-32 latin1 cp1251 cp1252 koi8-r shift_jis gb18030")));
  return table;
}

/// Uses double quotes, which bash, zsh and fish all read in the same way.
std::string double_quoted(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) out += cat(c == '\\' || c == '"' || c == '$' ? "\\" : "", c);
  return out + '"';
}

}  // namespace

void add_completion_parts(Parts& parts) {
  for (const auto& [key, lines] : make_table()) {
    const bool is_long = lines.front().find(':') != std::string::npos;
    std::string print = "printf '%s\\n'";
    for (const std::string& line : lines)
      print += cat(is_long ? " \\\n      " : " ", double_quoted(line));
    const size_t star = key.find('*');
    const std::string pattern =
        star == std::string::npos
            ? double_quoted(key)
            : cat(double_quoted(key.substr(0, star)), '*', double_quoted(key.substr(star + 1)));
    parts["SH TABLE"] += cat("    ", pattern, ") ", print, " ;;\n");
    parts["FISH TABLE"] += cat("    case ", double_quoted(key), "; ", print, '\n');
  }
}

}  // namespace tstr::cli
