#include "help.h"

#include <algorithm>
#include <array>

#include "array_calls.h"
#include "awk_options.h"
#include "command/operation_list.h"
#include "command/run_options.h"
#include "ops/case/styles.h"
#include "ops/format/escape.h"
#include "ops/search/search.h"
#include "ops/tables/convert.h"
#include "sed_options.h"
#include "unicode/normalize.h"

namespace tstr::cli {
namespace {

constexpr size_t kWidth = 80;

constexpr std::string_view kIntroduction =
    R"(Usage: tstr OP [SWITCH...] OPERAND... [then OP ...]... [FILE...]

Reads each FILE, or standard input, applies the operation OP to every line, and
prints the result. Join several steps with "then", and put the files last.

  tstr regsub -all cat dog pets.txt      replace every match
  tstr regsub -all cat dog *.txt -i      do the same in place
  tstr field 1 then tally access.log     count the values in the first field
  tstr trim then toupper -s ' hello '    work on the given text, not on a file

tregsub, tregexp and tarray are short for tstr regsub, tstr regexp and
tstr array. To run a sed script or an awk program unchanged, use tsed or tawk.
)";

constexpr auto kPlaceholders = std::to_array<Placeholder>({
    {"EXP",
     R"(A regular expression, as in grep -E or sed -E. You can also use \d, \s and \w. The start )"
     R"(and end of a word are \m and \M, and \y matches either. Add -perl for Perl's syntax, )"
     "or -re2 for Go's."},
    {"EXPR",
     "An awk expression, such as $3 > 100 or $2 * 1.5. It can use fields such as $1 and $NF, the "
     "variables NR and NF, and awk's operators for arithmetic, comparison, logic, matching and "
     "concatenation. In a table with a header, $price is the column named price. In calc and if, "
     "the "
     "variable x is the field chosen with -field, or else the whole line. The functions are int, "
     "abs, floor, ceil, round, min, max, sqrt, exp, log, length, substr, index, toupper, tolower "
     "and sprintf."},
    {"INDEX FIRST LAST",
     "The position of a character, counted from 0. The last character is end, and the one before "
     "it is end-1."},
    {"LIST",
     "Field or line numbers, counted from 1, such as 2 or 1,3 or 2..5 or 3..end or end-1. In a "
     "list of fields, you can also use column names, if the input has them. In a list of lines, "
     "you "
     "can also use patterns: /A/ is each line that matches A, /A/../B/ is a range between two "
     "matches, and /A/..+2 is a match and the two lines after it."},
    {"MAPPING",
     "One argument in which each key is followed by its value, as in 'cat dog red blue'. Put "
     "braces around an item that is empty or contains spaces, quotes or backslashes, as in '{New "
     "York} NY'. For arbitrary text, use -pair instead."},
    {"SEP SET FORMAT",
     R"(You can write \t for a tab, \n for a newline, \r for a carriage return and \\ for a backslash.)"},
});

/// `text` after `lead`, broken into lines that are indented as far as `lead` is long.
std::string wrapped(std::string lead, std::string_view text) {
  const size_t indent = lead.size();
  size_t column = indent;
  for (const std::string_view word : words_of(text)) {
    if (column > indent) {
      const bool fits = column + 1 + word.size() <= kWidth;
      lead += fits ? " " : '\n' + std::string(indent, ' ');
      column = fits ? column + 1 : indent;
    }
    lead += word;
    column += word.size();
  }
  return lead + '\n';
}

std::string row(std::string_view term, std::string_view text, size_t column) {
  std::string lead = cat("  ", term, "  ");
  if (lead.size() > column) return cat("  ", term, '\n', wrapped(std::string(column, ' '), text));
  lead.resize(column, ' ');
  return wrapped(lead, text);
}

std::string section(std::string_view title, const std::vector<Switch>& switches) {
  if (switches.empty()) return {};
  std::string out = cat('\n', title, ":\n");
  for (const Switch& one : switches) out += row(synopsis_of(one), one.help, 20);
  return out;
}

std::string indented(std::string_view lines, std::string_view lead) {
  std::string out;
  for (size_t at = 0, end = 0; at < lines.size(); at = end + 1) {
    end = std::min(lines.find('\n', at), lines.size());
    out += cat(lead, lines.substr(at, end - at), '\n');
  }
  return out;
}

/// Explains each placeholder for which `is_wanted` is true.
std::string placeholder_section(auto is_wanted) {
  std::string rows;
  for (const auto& [names, meaning] : kPlaceholders) {
    std::string wanted;
    for (const std::string_view name : words_of(names)) {
      if (is_wanted(name)) wanted += cat(wanted.empty() ? "" : ", ", name);
    }
    if (!wanted.empty()) rows += row(wanted, meaning, 20);
  }
  return rows.empty() ? rows : "\nValues:\n" + rows;
}

bool uses_placeholder(const Usage& usage, std::string_view name) {
  const std::vector<std::string_view> operands = words_of(usage.operands);
  return std::ranges::find(operands, name) != operands.end() ||
         std::ranges::find(usage.switches, name, &Switch::values) != usage.switches.end();
}

std::string details(const Usage& usage, std::string_view more_switches) {
  std::string out = wrapped("", usage.summary);
  for (const std::string& paragraph : paragraphs_about(usage)) out += '\n' + wrapped("", paragraph);
  out +=
      cat(section("Switches", usage.switches), more_switches,
          placeholder_section([&](std::string_view name) { return uses_placeholder(usage, name); }),
          "\nExamples:\n");
  for (const Example& example : usage.examples)
    out += indented(example.command, "  $ ") + indented(example.output, "  ");
  return out;
}

}  // namespace

std::string synopsis_of(const Switch& one) {
  return cat('-', one.name, one.values.empty() ? "" : " ", one.values);
}

std::string synopsis_of(const Usage& usage) {
  return cat(usage.name, usage.operands.empty() ? "" : " ", usage.operands);
}

std::vector<Choices> placeholder_choices() {
  return {{"CLASS", ops::class_names()},         {"STYLE", ops::style_names()},
          {"NAMING", ops::naming_names()},       {"FORM", normal_form_names()},
          {"RELATION", ops::relation_names()},   {"MARK", {".", ","}},
          {"WHEN", {"auto", "always", "never"}}, {"EOL", {"lf", "crlf", "none"}},
          {"TYPE", ops::table_type_names()}};
}

std::span<const Placeholder> placeholders() { return kPlaceholders; }

std::vector<std::string> paragraphs_about(const Usage& usage) {
  std::vector<std::string> paragraphs;
  const std::vector<Choices> all = placeholder_choices();
  for (const std::string_view operand : words_of(usage.operands)) {
    for (const auto& [placeholder, words] : all) {
      if (placeholder == operand)
        paragraphs.push_back(cat(operand, " is ", alternatives(words), '.'));
    }
  }
  if (!usage.details.empty()) paragraphs.emplace_back(usage.details);
  return paragraphs;
}

std::string brief_help() {
  std::string out = cat(kIntroduction, "\nOperations:\n");
  for (const Task& task : tasks()) {
    std::string names;
    for (const Declaration& operation : task.operations) names += cat(operation.usage.name, ' ');
    out += row(task.title, names, 25);
  }
  return out + R"(
For more help:
  tstr help OP           show one operation, with its switches and examples
  tstr help              list every operation and the switches that they share
  man tstr               read the full manual
)";
}

std::string overview_help() {
  std::string out = cat(kIntroduction, R"(
An operation that keeps some lines and drops the others is called a test. The
unit that operations work on is called a record. It is a line, unless a switch
such as -csv or -whole makes it a row or a file. Common names such as EXP and
LIST are explained under "Values" below, and the rest in each operation's help.
)");
  for (const Task& task : tasks()) {
    out += cat('\n', task.title, ":\n");
    for (const Declaration& operation : task.operations)
      out += row(synopsis_of(operation.usage), operation.usage.summary, 26);
  }
  out += section(test_switches().title, test_switches().switches) +
         section(scope_switches().title, scope_switches().switches);
  for (const SwitchGroup& group : run_switches()) out += section(group.title, group.switches);
  return out + placeholder_section([](std::string_view /*name*/) { return true; }) + R"(
Exit status:
  0   success
  1   the last test kept no lines, or -require or -check failed
  2   an error

For an operation's own switches and examples, run tstr help OP. See also
tsed --help, tawk --help, tarray -help and man tstr.
)";
}

std::string operation_help(const Declaration& operation) {
  const Usage& usage = operation.usage;
  const std::string tests =
      operation.kind == Kind::kTest ? section(test_switches().title, test_switches().switches) : "";
  return cat("Usage: tstr ", usage.name, " [SWITCH...] ", usage.operands,
             usage.operands.empty() ? "" : " ", "[then OP ...] [FILE...]\n\n",
             details(usage, tests),
             "\nRun tstr help for the shared switches, such as -field, -sep and -csv.\n");
}

std::string synopsis_of(const Option& option) {
  const auto& [letter, name, value, help] = option;
  const bool is_optional = value.starts_with('[');
  std::string by_letter =
      letter == 0 ? "" : cat('-', letter, value.empty() || is_optional ? "" : " ", value);
  if (name.empty()) return by_letter;
  return cat(by_letter, letter == 0 ? "--" : ", --", name,
             value.empty() ? ""
             : is_optional ? "[="
                           : "=",
             value.substr(is_optional ? 1 : 0));
}

std::string sed_help() {
  std::string out =
      "Usage: tsed [OPTION...] SCRIPT [FILE...]\n\n"
      "Runs a sed script, with the same results and exit status as GNU sed 4.9.\n\nOptions:\n";
  for (const Option& option : sed_options()) out += row(synopsis_of(option), option.help, 26);
  return out + R"(
Commands: { } s y a i c d D p P l = F z n N g G h H x : b t T q Q r R w W v #
Addresses: N  $  /re/  \cREc  first~step  A,B  0,/re/  A,+N  A,~N
Put ! after an address to negate it. The e command is not supported.

Examples:
  tsed -n '/BEGIN/,/END/p' log
  tsed --diff 's/8080/80/' *.conf
  tsed --explain -n 's/^VERSION=//p' conf

See also man tsed.
)";
}

std::string awk_help() {
  std::string out =
      "Usage: tawk [OPTION...] PROGRAM [FILE | NAME=VALUE]...\n\n"
      "Runs an awk program, with the same results and exit status as GNU awk 5.2.\n\nOptions:\n";
  for (const Option& option : awk_options()) out += row(synopsis_of(option), option.help, 26);
  return out + R"(
With -f or -e, leave out PROGRAM. Options must come before it.

Examples:
  tawk -F: '$3 >= 1000 {print $1}' /etc/passwd
  tawk '{n[$1]++} END {for (ip in n) print n[ip], ip}' access.log
  tawk --csv 'NR > 1 {print $2}' sales.csv
  tawk -i inplace --diff '{sub(/http:/, "https:")} 1' *.md
  tawk --explain '/^VERSION/ {print $2}'

See also man tawk.
)";
}

std::string array_help() {
  std::string out =
      "Usage: tarray CALL [SWITCH...] ARRAY [WORD...]\n\n"
      "Stores keys and values in the file ARRAY, as a Tcl array. Each change is\n"
      "atomic, so parallel jobs, such as those of make -j, can share an array.\n\nCALL is one of "
      "these subcommands:\n";
  for (const ArrayCall& call : array_calls())
    out += row(synopsis_of(call.usage), call.usage.summary, 28);
  return out +
         "\nPATTERN is a wildcard pattern such as *.c. Switches go before ARRAY, and every\n"
         "subcommand accepts -no-warn. For a subcommand's switches and examples, run\n"
         "tarray help CALL. See also man tarray.\n";
}

std::string array_call_help(const Usage& call) {
  return cat("Usage: tarray ", call.name, call.switches.empty() ? " " : " [SWITCH...] ",
             call.operands, "\n\n", details(call, ""));
}

}  // namespace tstr::cli
