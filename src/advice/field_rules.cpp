// Rules for wrong separators, wrong fields, and -table files that were saved by a spreadsheet.
#include <algorithm>
#include <array>

#include "advice/rule.h"
#include "util/shell_word.h"

namespace tstr::advice {
namespace {

/// Removes the -sep that applies to the step, and leaves the editor at the step that had it.
CommandEditor without_separator(const AdviceContext& context) {
  size_t step = context.step();
  while (step > 0 && !context.line().calls[step].switches.has("sep")) --step;
  return context.edit_command()
      .at(context.facts().separator.is_blanks() ? context.step() : step)
      .drop("sep");
}

/// Whether the separator occurs in the sample only when it is treated as a regular expression.
bool is_meant_as_pattern(const AdviceContext& context, std::string_view separator) {
  if (separator.size() < 2 || separator.find_first_of("[*+\\|") == std::string_view::npos)
    return false;
  if (separator.find_first_not_of("| ") == std::string_view::npos) return false;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || contains(*sample, separator)) return false;
  try {
    regex::Regex pattern(separator, {});
    const regex::Node& root = pattern.pattern().root;
    if (root.min_length == 0 || root.contents.backref) return false;
    std::vector<std::string_view> matching_lines;
    pattern.line_searcher().find_lines(cat(*sample, '\n'), matching_lines);
    return !matching_lines.empty();
  } catch (const Error&) {
    return false;
  }
}

/// `-sep '[,;]'` gives a pattern where plain text is expected.
MaybeFinding pattern_as_separator(const AdviceContext& context) {
  const std::string& separator = context.facts().separator.text;
  if (!context.sees_input() || !(context.takes_fields() || context.is("format")) ||
      !is_meant_as_pattern(context, separator))
    return std::nullopt;
  return Finding(cat("-sep takes literal text, and no line contains ", quote(separator),
                     "; use -sep-regexp to separate fields with a pattern"),
                 without_separator(context).add("sep-regexp", {printable(separator)}));
}

/// `split '\s+'` gives a pattern where plain text is expected.
MaybeFinding pattern_to_split_at(const AdviceContext& context) {
  if (!context.is("split before after") || !context.call().switches.all().empty() ||
      !context.sees_input() || context.options().records != Records::kLines)
    return std::nullopt;
  const std::string& separator = context.call().operands[0];
  if (separator == "\\t" || separator == "\\n" || separator == "\\\\" ||
      !is_meant_as_pattern(context, separator))
    return std::nullopt;
  CommandEditor fix = context.edit_command();
  if (context.is("split")) fix.operand(0, "\\n").precede("regsub", {separator, "\\n"}).add("all");
  if (context.is("before")) fix.operation("field", {"1"}).add("sep-regexp", {separator});
  if (context.is("after"))
    fix.operation("regsub", {cat("^.*?(?:", separator, "|$)"), ""}).add("perl");
  return Finding(
      cat("the separator is literal text, not a pattern, and no line contains ", quote(separator)),
      fix);
}

/// Whether every non-empty line contains `separator`. Colons and spaces are common in prose, so
/// they must also occur equally often in every line, and there must be at least two lines.
bool separates_every_line(std::string_view lines, char separator) {
  std::vector<size_t> counts;
  for (size_t end = 0; !lines.empty(); lines.remove_prefix(std::min(end + 1, lines.size()))) {
    end = std::min(lines.find('\n'), lines.size());
    const std::string_view line = lines.substr(0, end);
    if (!line.empty() && line != "\r") counts.push_back(count_byte(line, separator));
  }
  const auto [least, most] = std::minmax_element(counts.begin(), counts.end());
  if (counts.empty() || *least == 0) return false;
  return (separator != ':' && separator != ' ') || (*least == *most && counts.size() > 1);
}

/// `-sep ,` is given, but the lines use another separator, such as a semicolon.
MaybeFinding absent_separator(const AdviceContext& context) {
  const Separator& separator = context.facts().separator;
  const std::optional<std::string> list = context.fields_taken();
  const bool needs_separator = context.facts().computes_with_later_field ||
                               (list && *list != "1" && !list->ends_with("end"));
  if (!needs_separator || (context.reads_cells() && separator.is_blanks()) || separator.pattern ||
      context.has("keep") || !context.sees_input() || context.options().records != Records::kLines)
    return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || (separator.is_blanks() ? contains(*sample, " ") || contains(*sample, "\t")
                                        : contains(*sample, separator.text)))
    return std::nullopt;
  for (const char other : std::string_view("\t;|,: ")) {
    if (!separates_every_line(*sample, other)) continue;
    const std::string spelling = printable({&other, 1});
    CommandEditor fix = without_separator(context);
    return Finding(cat("no line contains the field separator (",
                       separator.is_blanks() ? "whitespace" : quote(separator.text),
                       "), but every line contains ", quote({&other, 1})),
                   other == ' ' ? fix : fix.add("sep", {spelling}));
  }
  return std::nullopt;
}

/// In `tally -field 1 -sep , then field 2`, the output of `tally` is separated by tabs, not commas.
MaybeFinding separator_after_tally(const AdviceContext& context) {
  const Separator& separator = context.facts().separator;
  if (context.reads_cells() || separator.is_blanks() || separator.text == "\t" ||
      separator.pattern || !(context.takes_fields() || context.is("if calc align")))
    return std::nullopt;
  const std::vector<Call>& calls = context.line().calls;
  for (size_t step = context.step(); step > 0 && !calls[step].switches.has("sep"); --step) {
    const Call& before = calls[step - 1];
    if (before.operation->usage.name == "tally" && before.switches.has("field"))
      return Finding(cat("tally separates the count from the key with a tab, but this step still "
                         "uses the earlier -sep ",
                         quote(separator.text)),
                     context.edit_command().add("sep", {"\\t"}));
    if (before.operation->kind != Kind::kTest && before.operation->usage.name != "sort") break;
  }
  return std::nullopt;
}

/// `calc '$price * 2' -as price` adds a second column with the same name.
MaybeFinding second_column_of_name(const AdviceContext& context) {
  const std::optional<std::string> name = context.call().switches.value("as");
  if (!name || context.has("field") || !context.options().table.has_header ||
      ascii::is_digit((*name + ' ')[0]) || name->starts_with("end"))
    return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || !contains(sample->substr(0, sample->find('\n')), *name)) return std::nullopt;
  const CommandEditor fix = context.edit_command().drop("as").add("field", {*name});
  if (!context.trial(fix.line())) return std::nullopt;
  return Finding(cat("-as adds a second column named ", quote(*name),
                     "; use -field to replace the existing column"),
                 fix);
}

/// A -table file has quoted cells, a third column, a trailing tab, or blanks around a key.
MaybeFinding spreadsheet_table(const AdviceContext& context) {
  if (context.facts().table_quirks.empty()) return std::nullopt;
  const auto& [path, key, has_quotes, has_blanks] = context.facts().table_quirks.front();
  const std::string unquote =
      R"x( then regsub -field 1,2 '^"(.*)"$' '\1' then map -field 1,2 -pair '""' '"')x";
  const std::string pairs =
      cat(R"(<(tstr field 1,2 -sep '\t' -keep)", has_blanks ? " then trim -field 1,2" : "",
          has_quotes ? unquote : "", ' ', shell_word(path), ')');
  std::string command = command_text(context.line());
  const std::string word = cat("-table ", shell_word(path));
  if (const size_t at = command.find(word); at != std::string::npos)
    command.replace(at, word.size(), "-table " + pairs);
  return Finding(cat("-table ", printable(path),
                     has_quotes   ? " contains quotes, which become part of the key or value"
                     : has_blanks ? " contains stray spaces, which become part of the key or value"
                                  : " has a line with more than one tab, and everything after the "
                                    "first tab becomes the value",
                     " (see the key ", quote(key),
                     "); the following command uses only its first two columns. Write: ", command));
}

}  // namespace

std::span<const Rule> field_rules() {
  static constexpr std::array kRules{
      Rule{Level::kWarning, pattern_as_separator},  Rule{Level::kWarning, pattern_to_split_at},
      Rule{Level::kWarning, absent_separator},      Rule{Level::kWarning, separator_after_tally},
      Rule{Level::kWarning, second_column_of_name}, Rule{Level::kWarning, spreadsheet_table},
  };
  return kRules;
}

}  // namespace tstr::advice
