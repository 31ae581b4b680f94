// Rules for tables that are read in the wrong format: TSV as plain fields or as CSV, quoted cells
// as plain fields, or the wrong line as the header.
#include <algorithm>

#include "advice/rule.h"
#include "table/csv.h"
#include "table/split.h"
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

std::vector<std::string_view> non_empty_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (size_t end = 0; !text.empty(); text.remove_prefix(std::min(end + 1, text.size()))) {
    end = std::min(text.find('\n'), text.size());
    if (const std::string_view line = text.substr(0, end); !line.empty() && line != "\r")
      lines.push_back(line);
  }
  return lines;
}

/// Whether there are several lines, and they all have the same number of tabs between their cells.
bool looks_like_tsv(std::string_view sample) {
  if (!contains(sample.substr(0, sample.find('\n')), "\t")) return false;
  const std::vector<std::string_view> lines = non_empty_lines(sample);
  const size_t tabs = count_byte(lines[0], '\t');
  return lines.size() > 1 &&
         std::ranges::all_of(
             lines, [&](std::string_view line) { return count_byte(line, '\t') == tabs; }) &&
         !std::ranges::all_of(lines, [](std::string_view line) { return line.starts_with('\t'); });
}

/// Keeps treating the first row as the original command does.
CommandEditor as_tsv(const AdviceContext& context) {
  CommandEditor fix =
      context.edit_command().drop("csv").drop("header").drop("no-header").add("tsv");
  return context.options().table.has_header ? fix : fix.add("no-header");
}

/// `field 2` splits the cell "New York" of a file that is separated by tabs.
MaybeFinding tabs_split_at_spaces(const AdviceContext& context) {
  const bool splits =
      context.takes_fields() || context.is("align to") ||
      (context.options().table.has_header && (context.is("if calc") || context.has("if")));
  if (!splits || !context.facts().separator.is_blanks() || context.reads_cells() ||
      !context.sees_input() || context.options().records != Records::kLines)
    return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || !looks_like_tsv(*sample) || !(contains(*sample, " ") || contains(*sample, "\t\t")))
    return std::nullopt;
  // The separator of the output may differ too, which alone does no harm.
  const auto output_with = [&](const std::optional<CommandLine>& command) {
    std::optional<Trial> trial = context.trial(command);
    if (trial) std::ranges::replace(trial->output, '\t', ' ');
    return trial ? std::optional(trial->output) : std::nullopt;
  };
  const std::optional<std::string> at_tabs =
      output_with(context.edit_command().add("sep", {"\\t"}).line());
  if (!at_tabs || at_tabs == output_with(context.line())) return std::nullopt;
  return Finding(
      "the input is separated by tabs, but it is being split at every run of spaces and tabs; use "
      "-tsv to split it only at each tab",
      as_tsv(context));
}

/// With -csv, a quote at the start of a cell of TSV, as in "5 pipe, swallows the lines after it.
MaybeFinding tsv_as_csv(const AdviceContext& context) {
  if (context.step() > 0 || !context.has("csv") ||
      context.options().table.separator.value_or('\t') != '\t')
    return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  const auto leaves_quote_open = [](std::string_view line) {
    return csv::first_row(line, {'\t'}).is_in_quotes;
  };
  if (!sample || !looks_like_tsv(*sample) ||
      std::ranges::none_of(non_empty_lines(*sample), leaves_quote_open))
    return std::nullopt;
  return Finding(
      "every line has the same number of tabs, but -csv joins lines after a quote that is not "
      "closed; use -tsv to treat quotes as ordinary characters",
      as_tsv(context));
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
  if (!sample || !contains(*sample, "\"") || !has_quoted_separator(*sample, separator[0]) ||
      (separator == "\t" && looks_like_tsv(*sample)))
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

/// The first line is a comment. A header such as #id,name is common too, so this needs evidence.
MaybeFinding comment_as_header(const AdviceContext& context) {
  const TableOptions& table = context.options().table;
  if (context.step() > 0 || !table.has_header || table.skip || !table.comment.empty())
    return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || !sample->starts_with('#')) return std::nullopt;
  InputOptions commented = context.options();
  commented.table.comment = '#';
  const std::optional<TableStart> given = start_of_table(*sample, context.options());
  const std::optional<TableStart> meant = start_of_table(*sample, commented);
  if ((given && given->titles > 0) || !meant || !meant->format.header ||
      meant->has_header_like_data)
    return std::nullopt;
  const auto cells_of = [&](std::string_view row) {
    std::vector<std::string_view> words;
    if (!table.is_delimited()) split_at_blanks(row, SIZE_MAX, words);
    return table.is_delimited() ? csv::texts_of(row, meant->format.written)
                                : std::vector<std::string>(words.begin(), words.end());
  };
  const std::vector<std::string> cells = cells_of(non_empty_lines(*sample)[0]);
  const bool is_prose = cells[0].starts_with("# ") && count_byte(cells[0], ' ') > 1;
  if (!is_prose && meant->line == 2 && cells.size() == cells_of(*meant->format.header).size())
    return std::nullopt;
  // A row can start with # too, as a color does.
  const bool has_such_rows = std::ranges::any_of(
      non_empty_lines(sample->substr(meant->size)),
      [](std::string_view line) { return line.starts_with('#') && !line.starts_with("# "); });
  CommandEditor fix = context.edit_command();
  return Finding(
      cat("the first line is treated as the header, but it looks like a comment; use ",
          has_such_rows ? "-skip" : "-comment", " to skip it (or -skip 0 if it is the header)"),
      has_such_rows ? fix.add("skip", {cat(meant->line - 1)}) : fix.add("comment", {"#"}));
}

}  // namespace

std::span<const Rule> format_rules() {
  static constexpr std::array kRules{
      Rule{Level::kWarning, comment_as_header},    Rule{Level::kWarning, data_as_header},
      Rule{Level::kWarning, tabs_split_at_spaces}, Rule{Level::kWarning, tsv_as_csv},
      Rule{Level::kWarning, quoted_separator},
  };
  return kRules;
}

}  // namespace tstr::advice
