// Rules for tables and numbers that are read in the wrong way, and for the switches of `sort`.
#include "advice/rule.h"
#include "table/csv.h"
#include "table/table_start.h"

namespace tstr::advice {
namespace {

/// How -csv or -tsv reads the start of the sample.
std::optional<TableStart> start_of_table(std::string_view sample, const InputOptions& options) {
  try {
    return find_table_start(sample, true, options.table, options.terminator(),
                            contains(sample, "\n") ? CrRole::kPartOfCrLf : CrRole::kEndsLine);
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// Whether the command refers to a column by name, which makes it invalid without a header.
bool names_a_column(const CommandLine& line) {
  CommandLine headless = line;
  std::erase_if(headless.run_switches.all(),
                [](const GivenSwitch& one) { return one.name == "header"; });
  headless.run_switches.add({"no-header", {}});
  return plan_trial(headless) == nullptr;
}

/// Whether the command has a number such as 2024 that is in the header, and so names a column.
bool has_number_from_header(const CommandLine& line, const TableStart& start) {
  const std::vector<std::string> names =
      csv::texts_of(start.format.header.value_or(""), start.format.written);
  std::vector<std::string> words = words_for(line);
  words.resize(words.size() - line.files.size());
  return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
    return name.size() >= 3 && std::all_of(name.begin(), name.end(), ascii::is_digit) &&
           std::any_of(words.begin(), words.end(),
                       [&](const std::string& word) { return contains(word, name); });
  });
}

/// -csv treats the first row as a header, but it looks like data, as in 1,2 above 3,4.
MaybeFinding data_as_header(const AdviceContext& context) {
  if (context.step() > 0 || !context.options().table.is_delimited() || context.has("no-header") ||
      context.has("header"))
    return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  const std::optional<TableStart> start =
      sample ? start_of_table(*sample, context.options()) : std::nullopt;
  if (!start || !start->has_header_like_data || names_a_column(context.line()) ||
      has_number_from_header(context.line(), *start))
    return std::nullopt;
  return Finding(
      "the first row is treated as the header, but it contains numbers like the rows below it; use "
      "-no-header if it is data (or -header if it really is the header)",
      context.edit_command().add("no-header"));
}

/// Whether some quoted cell contains the separator or a newline, and all quoting is valid CSV.
bool has_quoted_separator(std::string_view rows, char separator) {
  bool is_found = false;
  for (csv::RowEnds ends{}; !rows.empty(); rows.remove_prefix(ends.line_end)) {
    ends = csv::first_row(rows, {separator});
    const std::string_view row = rows.substr(0, ends.is_in_quotes ? 0 : ends.text);
    for (size_t at = 0; at < row.size();) {
      const std::string_view cell = csv::cell_at(row, at, {separator});
      if (cell.starts_with('"') && !csv::is_quoted(cell, {separator})) return false;
      is_found |= cell.find_first_of(std::string{separator, '\n'}) != std::string_view::npos;
      at += cell.size() + 1;
    }
  }
  return is_found;
}

/// `-field 3 -sep ,` without -csv splits the quoted cell in "Doe, J",7,10.
MaybeFinding quoted_separator(const AdviceContext& context) {
  const std::string& separator = context.facts().separator.text;
  if (separator.size() != 1 || !contains(",;\t|", separator) || context.reads_cells() ||
      !context.sees_input() || context.options().records != Records::kLines ||
      !(context.is("field format calc if align") || context.has("field") || context.has("by") ||
        context.has("if")))
    return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || !contains(*sample, "\"") || !has_quoted_separator(*sample, separator[0]))
    return std::nullopt;
  // Keep treating the first row as the original command does.
  CommandEditor fix = context.edit_command().add("csv");
  if (!context.has("header")) fix.add("no-header");
  if (context.trial(context.line()) && !context.matters(fix)) return std::nullopt;
  return Finding(
      "-sep ignores quotes, so it splits a quoted cell in this input; use -csv to keep quoted "
      "cells whole",
      fix);
}

/// `number gt 1` does not read 1,50 or 1,500 as a number without -decimal.
MaybeFinding other_decimal_mark(const AdviceContext& context) {
  const bool compares = context.is("number if") || context.has("if") ||
                        (context.is("sort") && context.has("numeric"));
  if (!compares || context.reads_cells() || context.has("decimal") || !context.sees_input())
    return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || context.facts().separator.text == ",") return std::nullopt;
  bool has_comma_in_number = false;
  for (size_t at = 0;
       (at = sample->find(',', at + 1)) < sample->size() - 1 && !has_comma_in_number;)
    has_comma_in_number = ascii::is_digit((*sample)[at - 1]) && ascii::is_digit((*sample)[at + 1]);
  if (!has_comma_in_number) return std::nullopt;
  const CommandEditor grouped = context.edit_command().add("decimal", {"."});
  if (context.matters(grouped))
    return Finding(
        "numbers with thousands separators, such as 1,500, are treated as text; use -decimal to "
        "read them as numbers",
        grouped);
  const CommandEditor comma = context.edit_command().add("decimal", {","});
  if (context.trial(grouped.line()) || !context.matters(comma)) return std::nullopt;
  return Finding(
      "numbers with a decimal comma, such as 1,50, are treated as text; use -decimal to read them "
      "as numbers",
      comma);
}

/// `sort -numeric` does not treat a line such as "10 a" as a number.
MaybeFinding number_before_text(const AdviceContext& context) {
  if (!context.is("sort") || !context.has("numeric") || context.has("field")) return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || (context.sees_input() && !context.reads_cells() &&
                  looks_numeric(sample->substr(0, sample->find('\n')))))
    return std::nullopt;
  const CommandEditor fix = context.edit_command().add("field", {"1"});
  if (!context.matters(fix)) return std::nullopt;
  return Finding(
      "-numeric compares whole lines, so a line with text after its number is not sorted as a "
      "number; use -field 1 to sort by the first field",
      fix);
}

/// `sort -n` and `sort -r` do not mean what they do for the Unix sort command.
MaybeFinding unix_sort_switch(const AdviceContext& context) {
  if (!context.is("sort")) return std::nullopt;
  if (context.has("n") && !context.has("numeric")) {
    CommandEditor fix = context.edit_command().drop("n").add("numeric");
    return Finding("-n prints line numbers in tstr; use -numeric to sort by numeric value",
                   context.has("field") ? fix : fix.add("field", {"1"}));
  }
  if (context.has("r") && !context.has("reverse") && context.line().calls.size() == 1)
    return Finding("-r means -recursive in tstr; use -reverse to sort in reverse order",
                   context.edit_command().drop("r").add("reverse"));
  return std::nullopt;
}

}  // namespace

std::span<const Rule> table_rules() {
  static constexpr std::array kRules{
      Rule{Level::kWarning, data_as_header},     Rule{Level::kWarning, quoted_separator},
      Rule{Level::kWarning, other_decimal_mark}, Rule{Level::kWarning, number_before_text},
      Rule{Level::kWarning, unix_sort_switch},
  };
  return kRules;
}

}  // namespace tstr::advice
