#include "advice/corrections.h"

#include <algorithm>
#include <set>

#include "advice/command_editor.h"
#include "util/shell_word.h"
#include "value/number.h"

namespace tstr::advice {
namespace {

std::optional<CommandLine> without_last_row(const CommandLine& line) {
  // Another input might have no row of totals, and would then lose a row of data.
  if (line.files.size() > 1 || line.run_switches.has("recursive") || line.run_switches.has("r"))
    return std::nullopt;
  return CommandEditor(line, 0).precede("lines", {"1..end-1"}).line();
}

std::optional<CommandLine> as_latin1(const CommandLine& line) {
  CommandEditor fix(line, 0);
  fix.add("encoding", {"latin1"});
  // Otherwise standard output would be converted to UTF-8.
  if (!line.run_switches.has("to")) fix.add("to", {"same"});
  return fix.line();
}

using Positions = std::set<std::string, std::less<>>;

/// Turns start,end into start,=end.
std::string list_with_names(std::string_view list, const Positions& positions) {
  std::string result;
  while (!list.empty()) {
    size_t size = 0;
    while (size < list.size() && list[size] != ',' && !list.substr(size).starts_with(".."))
      size += list[size] == '\\' ? 2U : 1U;
    if (positions.contains(list.substr(0, size))) result += '=';
    const std::string_view item =
        list.substr(0, size + (size < list.size() && list[size] == '.' ? 2 : 1));
    result += item;
    list.remove_prefix(item.size());
  }
  return result;
}

/// Turns $2024 into ${2024}.
std::string expression_with_names(std::string_view source, const Positions& positions) {
  std::string result;
  bool is_in_text = false;
  for (size_t at = 0, size = 0; at < source.size(); at += size) {
    size = source[at] == '\\' ? 2 : 1;
    is_in_text ^= source[at] == '"';
    const bool is_field = source[at] == '$' && !is_in_text;
    while (is_field && at + size < source.size() && ascii::is_alnum(source[at + size])) ++size;
    const std::string_view token = source.substr(at, size);
    result +=
        is_field && positions.contains(token.substr(1)) ? cat("${", token.substr(1), '}') : token;
  }
  return result;
}

std::optional<CommandLine> with_names(std::span<const std::string> facts, size_t step,
                                      CommandLine line) {
  const Positions positions(facts.begin(), facts.end());
  const std::vector<std::string> before = words_for(line);
  Call& call = line.calls[step];
  const std::string_view operation = call.operation->usage.name;
  if (operation == "field") call.operands[0] = list_with_names(call.operands[0], positions);
  if (operation == "calc" || operation == "if")
    call.operands[0] = expression_with_names(call.operands[0], positions);
  for (auto& [name, values] : call.switches.all()) {
    if (name == "field" || name == "by" || name == "sum" || name == "on")
      values[0] = list_with_names(values[0], positions);
    if (name == "if") values[0] = expression_with_names(values[0], positions);
  }
  return words_for(line) == before ? std::nullopt : std::optional(line);
}

/// Inserts a step that works on the same fields as the one at `step`, and makes it current.
CommandEditor precede_on_fields(const CommandLine& line, size_t step, std::string_view operation,
                                std::vector<std::string> operands,
                                const std::optional<std::string>& fields) {
  CommandEditor fix = CommandEditor(line, step).drop("sep").drop("sep-regexp");
  fix.precede(operation, std::move(operands));
  for (const auto& [name, values] : line.calls[step].switches.all()) {
    if (name == "sep" || name == "sep-regexp" || name == "perl" || name == "P" || name == "re2")
      fix.add(name, values);
  }
  return fields ? fix.add("field", {*fields}) : fix;
}

bool has_switch(const CommandLine& line, std::string_view names) {
  return std::ranges::any_of(words_of(names),
                             [&](std::string_view name) { return line.run_switches.has(name); });
}

std::optional<CommandLine> with_empty_value(const CommandLine& line, size_t step,
                                            const std::string& text) {
  const GivenSwitches& switches = line.calls[step].switches;
  const std::optional<std::string> fields = switches.value(switches.has("sum") ? "sum" : "field");
  bool shows_empty_fields = has_switch(line, "csv tsv json");
  for (const Call& call : std::span(line.calls).first(step + 1))
    shows_empty_fields =
        call.switches.has("sep") || (shows_empty_fields && !call.switches.has("sep-regexp"));
  if (shows_empty_fields || !fields)
    return precede_on_fields(line, step, "lookup", {}, fields).add("pair", {text, ""}).line();
  // Between blanks, an empty field would vanish, and the next one would take its place.
  return precede_on_fields(line, step, "field", {"1..end"}, std::nullopt)
      .add("join", {"\\t"})
      .at(step + 1)
      .precede("lookup", {})
      .add("pair", {text, ""})
      .add("field", {*fields})
      .add("sep", {"\\t"})
      .line();
}

std::optional<CommandLine> with_normalized_keys(const CommandLine& line, size_t step) {
  const GivenSwitches& switches = line.calls[step].switches;
  const std::optional<std::string> keys = switches.value(switches.has("by") ? "by" : "field");
  if (!keys && has_switch(line, "json")) return std::nullopt;
  return precede_on_fields(line, step, "normalize", {"nfc"}, keys).line();
}

std::optional<CommandLine> command_for(const Message::Slot& slot, size_t step,
                                       const CommandLine& line) {
  CommandEditor fix(line, step);
  switch (slot.problem) {
    case Problem::kTotalRow: return without_last_row(line);
    case Problem::kPositionIsName: return with_names(slot.facts, step, line);
    case Problem::kPossibleTitle: return fix.add("skip", slot.facts).line();
    case Problem::kEscapeForInvalidByte: return as_latin1(line);
    case Problem::kValueNotExpanded: return fix.add("expand").line();
    case Problem::kNumberWithUnit: return fix.add("units").line();
    case Problem::kLookalikeKeys: return with_normalized_keys(line, step);
    case Problem::kMissingValueInTotal: return with_empty_value(line, step, slot.facts[0]);
    default: return std::nullopt;
  }
}

}  // namespace

std::optional<CommandLine> corrected_command(const InputWarning& warning, const CommandLine& line) {
  return command_for(warning.message.slots().front(), warning.step, line);
}

std::string command_for_error(const Message& error, std::string_view operation,
                              const CommandLine& line) {
  const auto is_named = [&](const Call& call) { return call.operation->usage.name == operation; };
  // An error does not say which step it came from, other than by name.
  if (error.slots().empty() || std::ranges::count_if(line.calls, is_named) != 1) return {};
  const auto step =
      static_cast<size_t>(std::ranges::find_if(line.calls, is_named) - line.calls.begin());
  const std::optional<CommandLine> corrected = command_for(error.slots().front(), step, line);
  return corrected ? ". Write: " + command_text(*corrected) : "";
}

std::string suggestion_for_missing_file(std::string_view path, const CommandLine& line) {
  const Call& call = line.calls.back();
  const std::string_view operation = call.operation->usage.name;
  const bool is_position = path.starts_with("end") || integer_prefix(path) > 0;
  const std::string word = shell_word(path);
  std::string suggestion = cat("; use -s ", word, " to treat it as input text");
  for (const Switch& one : call.operation->usage.switches) {
    if (one.name == call.operation->optional_argument && (is_position || one.values != "INDEX"))
      suggestion += cat(", or -", one.name, ' ', word, " if you meant it as an argument");
  }
  if ((operation != "lines" && operation != "field") || line.files.empty() ||
      line.files[0] != path || !is_position ||
      path.find_first_not_of("0123456789end-") != std::string_view::npos)
    return suggestion;
  const bool is_range = operation == "lines";
  const std::optional<CommandLine> corrected =
      CommandEditor(line, line.calls.size() - 1)
          .operand(0, cat(call.operands[0], is_range ? ".." : ",", path))
          .files({line.files.begin() + 1, line.files.end()})
          .line();
  return cat("; a LIST is one argument, with ",
             is_range ? ".. between the ends of a range" : "commas between its items",
             ". Write: ", command_text(*corrected));
}

}  // namespace tstr::advice
