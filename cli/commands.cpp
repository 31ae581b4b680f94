#include "commands.h"

#include <unistd.h>

#include <algorithm>

#include "advice/rule_advisor.h"
#include "array_calls.h"
#include "command/operation_list.h"
#include "help.h"
#include "standard_output.h"

namespace tstr::cli {
namespace {

Result answer(std::string_view text) {
  print(text);
  return Result::kSatisfied;
}

Result print_version() { return answer(cat("tstr ", kVersion, '\n')); }

bool is_switch_named(std::string_view word, std::string_view name) {
  return is_switch(word) && word.substr(word.find_first_not_of('-')) == name;
}

bool asks_for_help(std::string_view word) {
  return word == "help" || is_switch_named(word, "h") || is_switch_named(word, "help");
}

Result run_array_call(const ArrayCall& call, Words words, Console& console) {
  std::vector<Switch> known = switches_of(call.usage);
  known.insert(known.end(), {{"h"}, {"help"}, {"version"}});
  GivenSwitches switches;
  while (!words.empty() && is_switch(words.front()))
    switches.read(words, find_switch(words.front(), known));
  if (switches.has("h") || switches.has("help")) return answer(array_call_help(call.usage));
  if (switches.has("version")) return print_version();
  if (!words.empty() && words.front() == "--") take(words);
  const std::vector<std::string_view> slots = words_of(call.usage.operands);
  const auto least = std::count_if(slots.begin(), slots.end(),
                                   [](std::string_view slot) { return !slot.starts_with('['); });
  const bool is_open_ended = slots.back().ends_with("...]");
  if (std::ssize(words) < least || (words.size() > slots.size() && !is_open_ended)) {
    fail("wrong number of operands; usage: tarray ", synopsis_of(call.usage),
         call.usage.switches.empty() ? "" : " (switches must come before ARRAY)");
  }
  switches.check();
  if (const auto warning =
          switches.has("no-warn") ? std::nullopt : warning_for_call(call.usage, switches, words))
    console.warn_once({cat("array ", call.usage.name)}, *warning);
  Buffer output;
  const bool is_satisfied = call.run({Array(words.front()), words.subspan(1), switches, output});
  print(output.view());
  return is_satisfied ? Result::kSatisfied : Result::kUnsatisfied;
}

/// `words` are those after the request for help. The first, if any, is the name of a call.
Result print_array_help(Words words) {
  return answer(words.empty() ? array_help() : array_call_help(find_array_call(words[0]).usage));
}

Result run_array(Words words, Console& console) {
  if (words.empty())
    throw UsageError("array", "missing subcommand; run tarray -help to list the subcommands");
  const std::string& name = take(words);
  if (asks_for_help(name)) return in_operation("array", [&] { return print_array_help(words); });
  if (is_switch_named(name, "version")) return in_operation("array", print_version);
  const ArrayCall& call = *in_operation("array", [&] { return &find_array_call(name); });
  return in_operation(cat("array ", call.usage.name),
                      [&] { return run_array_call(call, words, console); });
}

Result run_chain(Words words, Console& console) {
  const CommandLine line = parse_command_line(words);
  if (line.wants_help()) {
    const Declaration& operation = *line.calls.back().operation;
    print(operation_help(operation));
    if (operation.usage.name == "sort" && line.run_switches.has("h"))
      console.warning(
          {"sort"},
          "-h prints this help; to sort sizes such as 1.5G, use -numeric -units -field 1");
    return Result::kSatisfied;
  }
  if (line.wants_version()) return print_version();
  console.follow(line);
  Job job = advised_job(line, console);
  const bool prints = job.is_in_place() ? job.output.lists_files
                                        : !job.is_quiet() && (!job.destination.path ||
                                                              job.mode == Mode::kCheckOutput);
  File output = prints ? standard_output() : File();
  if (prints) job.files.printed_to.add_descriptor(STDOUT_FILENO);
  if (job.files.walk) {
    job.files.not_walked.add_descriptor(STDOUT_FILENO);
    job.files.not_walked.add_descriptor(STDERR_FILENO);
  }
  Display& display = job.output.display;
  display.is_terminal = prints && writes_to_terminal();
  display.color = uses_color(display.color_mode, display.is_terminal);
  const Result result = run_job(job, output, console);
  output.close();
  return result;
}

}  // namespace

std::optional<std::string_view> command_for_link(std::string_view name) {
  if (name == "tregsub" || name == "tregexp" || name == "tarray" || name == "tsed" ||
      name == "tawk")
    return name.substr(1);
  return name == "sed" || name == "awk" ? std::optional(name) : std::nullopt;
}

Result run_command(Words words, Console& console) {
  const std::string_view first = words.empty() ? "" : std::string_view(words.front());
  if (first == "array") return run_array(words.subspan(1), console);
  if (is_switch_named(first, "version")) return print_version();
  if (!asks_for_help(first)) return run_chain(words, console);
  if (words.size() == 1)
    return answer(is_switch_named(first, "h") ? brief_help() : overview_help());
  if (words[1] == "string" && words.size() > 2) words = words.subspan(1);
  const std::string_view name = command_for_link(words[1]).value_or(words[1]);
  if (name == "sed") return answer(sed_help());
  if (name == "awk") return answer(awk_help());
  if (name == "array") return print_array_help(words.subspan(2));
  return answer(operation_help(find_operation(name)));
}

}  // namespace tstr::cli
