#include "advice/corrected_commands.h"

#include <set>

#include "advice/command_editor.h"
#include "util/message.h"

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

std::optional<CommandLine> with_names(const InputWarning& warning, CommandLine line) {
  const Positions positions(warning.facts().begin(), warning.facts().end());
  const std::vector<std::string> before = words_for(line);
  Call& call = line.calls[warning.step];
  const std::string_view operation = call.operation->usage.name;
  if (operation == "field") call.operands[0] = list_with_names(call.operands[0], positions);
  if (operation == "calc" || operation == "if")
    call.operands[0] = expression_with_names(call.operands[0], positions);
  for (auto& [name, values] : call.switches.all()) {
    if (name == "field" || name == "by" || name == "sum")
      values[0] = list_with_names(values[0], positions);
    if (name == "if") values[0] = expression_with_names(values[0], positions);
  }
  return words_for(line) == before ? std::nullopt : std::optional(line);
}

}  // namespace

std::optional<CommandLine> corrected_command(const InputWarning& warning, const CommandLine& line) {
  switch (warning.problem()) {
    case Problem::kTotalRow: return without_last_row(line);
    case Problem::kPositionIsName: return with_names(warning, line);
    case Problem::kPossibleTitle: return CommandEditor(line, 0).add("skip", warning.facts()).line();
    case Problem::kEscapeForInvalidByte: return as_latin1(line);
    default: return std::nullopt;
  }
}

}  // namespace tstr::advice
