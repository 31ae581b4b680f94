#include "help.h"

#include <array>

#include "array_calls.h"
#include "command/operation_list.h"
#include "command/run_options.h"
#include "ops/case/styles.h"
#include "ops/format/escape.h"
#include "ops/search/search.h"
#include "sed_options.h"
#include "unicode/normalize.h"

namespace tstr::cli {
namespace {

constexpr size_t kWidth = 80;

constexpr std::string_view kIntroduction =
    R"(Usage: tstr OP [SWITCH...] OPERAND... [then OP ...]... [FILE...]
       tregsub ..., tregexp ... and tarray ... are tstr regsub, regexp and array
       tsed ... is tstr sed, which runs sed's scripts

Runs each line of the FILEs, or of standard input, through a chain of operations.
The subject of an operation is that line, or what -field picks from it.

  tstr map '< &lt; > &gt;' page.txt      several replacements in one pass
  tregsub -all '\mfoo\M' bar *.c -i      whole words, in place
  tstr trim then toupper -s ' hello '    a chain, on text from an argument
  tstr field 1 then tally access.log     the commonest first fields
)";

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

std::string_view result_of(Kind kind) {
  constexpr std::array<std::string_view, 5> kResults{
      "it gives a text for each record", "it gives a number for each record",
      "it gives the records that pass", "it gives any number of records for each",
      "it gives its records after all the input"};
  return kResults[static_cast<size_t>(kind)];
}

std::string details(const Usage& usage, std::string_view more_switches) {
  std::string out = wrapped("", usage.summary);
  for (const std::string& note : operand_notes(usage)) out += wrapped("", note);
  out += cat(section("Switches", usage.switches), more_switches, "\nExamples:\n");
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
          {"WHEN", {"auto", "always", "never"}}, {"EOL", {"lf", "crlf", "none"}}};
}

std::vector<std::string> operand_notes(const Usage& usage) {
  std::vector<std::string> notes;
  const std::vector<Choices> all = placeholder_choices();
  for (const std::string_view operand : words_of(usage.operands)) {
    for (const auto& [placeholder, words] : all) {
      if (placeholder == operand) notes.push_back(cat(operand, " is ", alternatives(words), '.'));
    }
  }
  return notes;
}

std::string brief_help() {
  std::string out = cat(kIntroduction, '\n');
  for (const Task& task : tasks()) {
    std::string names;
    for (const Declaration& operation : task.operations) names += cat(operation.usage.name, ' ');
    out += row(task.title, names, 24);
  }
  return out + R"(
  tstr help OP          an operation's switches, with examples
  tstr -help            every operation and every shared switch
  man tstr              records, files, limits and exit statuses
)";
}

std::string overview_help() {
  std::string out(kIntroduction);
  for (const Task& task : tasks()) {
    out += cat('\n', task.title, ":\n");
    for (const Declaration& operation : task.operations)
      out += row(synopsis_of(operation.usage), operation.usage.summary, 26);
  }
  out += section(test_switches().title, test_switches().switches) +
         section(scope_switches().title, scope_switches().switches);
  for (const SwitchGroup& group : run_switches()) out += section(group.title, group.switches);
  return out +
         "\nExit status: 2 on an error; 1 if the last test passed nothing or -require was not\n"
         "met; otherwise 0. See also tstr help OP, tarray -help and man tstr.\n";
}

std::string operation_help(const Declaration& operation) {
  const Usage& usage = operation.usage;
  const std::string tests =
      operation.kind == Kind::kTest ? section(test_switches().title, test_switches().switches) : "";
  return cat(
      "Usage: tstr ", usage.name, " [SWITCH...] ", usage.operands,
      usage.operands.empty() ? "" : " ", "[then OP ...] [FILE...]\n\n", details(usage, tests), '\n',
      wrapped("", cat("Its kind is ", name_of(operation.kind), ": ", result_of(operation.kind),
                      ". The subject is the record, by default a line, or what -field picks from "
                      "it. tstr -help lists the shared switches.")));
}

std::string sed_help() {
  std::string out =
      "Usage: tsed [OPTION...] SCRIPT [FILE...]\n\n"
      "Runs a script of GNU sed 4.9, with the same output, files and exit status.\n\nOptions:\n";
  for (const SedOption& option : sed_options()) out += row(synopsis_of(option), option.help, 26);
  return out + R"(
Commands: { } s y a i c d D p P l = F z n N g G h H x : b t T q Q r R w W v #
Addresses: N  $  /re/  \cREc  first~step  A,B  0,/re/  A,+N  A,~N  and ! after any

Examples:
  tsed -n '/BEGIN/,/END/p' log
  tsed --diff 's/8080/80/' *.conf
  tsed --explain -n 's/^VERSION=//p' conf

See also man tsed.
)";
}

std::string array_help() {
  std::string out =
      "Usage: tarray CALL [SWITCH...] ARRAY [WORD...]\n\n"
      "Keeps a Tcl array in the file ARRAY. Each call is one transaction, so the\n"
      "recipes of make -j can share an array.\n\nCalls:\n";
  for (const ArrayCall& call : array_calls())
    out += row(synopsis_of(call.usage), call.usage.summary, 28);
  return out +
         "\nWith -no-warn, a call does not warn of what is most likely a mistake.\n"
         "See also tarray help CALL, for switches and examples, and man tarray.\n";
}

std::string array_call_help(const Usage& call) {
  return cat("Usage: tarray ", call.name, call.switches.empty() ? " " : " [SWITCH...] ",
             call.operands, "\n\n", details(call, ""));
}

}  // namespace tstr::cli
