#include "table/table_check.h"

#include "table/json/validator.h"

namespace tstr {
namespace {

[[noreturn]] void refuse_invalid_table(const Message& why, size_t line = 0) {
  throw RecordError({"the file would no longer be a valid table: ", why}, line);
}

csv::Dialect dialect_of(const TableFormat& format) { return format.csv.value_or(format.written); }

/// Returns 0 if there is no header.
size_t width_of(const TableFormat& format) {
  return format.header ? csv::count_cells(*format.header, dialect_of(format)) : 0;
}

bool has_text_after_quotes(std::string_view row, csv::Dialect dialect) {
  for (size_t at = 0; at < row.size(); at += csv::cell_at(row, at, dialect).size() + 1) {
    const size_t quote = csv::opening_quote(row, at, dialect);
    const size_t end =
        quote == std::string_view::npos ? row.size() : csv::past_closing_quote(row, quote);
    if (end < row.size() && row[end] != dialect.separator) return true;
  }
  return false;
}

}  // namespace

void check_stays_table(const TableStart& input, const TableFormat& output,
                       const TableOptions& options) {
  if (input.format.is_json && output.is_json) return;
  if (!output.csv && !output.is_formatted)
    refuse_invalid_table({"the result is text, not rows of cells", Problem::kResultIsNotTable});
  // Lines that the user chose to skip, or marked as comments, are never read as rows.
  const bool skips_lines = options.skip || !options.comment.empty();
  const char old = input.format.written.separator;
  if (dialect_of(output).separator != old &&
      input.above.find(skips_lines ? cat("sep=", old) : cat(old)) != std::string::npos)
    refuse_invalid_table({"the lines above its header would still use the separator ",
                          quote({&old, 1}), Problem::kOldSeparatorAboveTable});
  if (input.titles > 0 && width_of(output) <= 1)
    refuse_invalid_table({"with only one column left, the title would be read as the header",
                          with_facts(Problem::kTitleWouldBeHeader, input.line - 1)});
}

void check_new_rows(std::string_view rows, const TableFormat& format, size_t line) {
  if (format.is_json) {
    return for_each_line(cat(rows, '\n'), [&](size_t begin, size_t end) {
      if (const std::string_view row = rows.substr(begin, end - begin); !json::is_object(row))
        throw RecordError(cat("the line ", quote(row), " is not a valid JSON object"), line);
    });
  }
  const csv::Dialect dialect = dialect_of(format);
  for (csv::RowEnds ends{}; !rows.empty(); rows.remove_prefix(ends.line_end)) {
    ends = csv::first_row(rows, dialect);
    const std::string_view row = rows.substr(0, ends.text);
    if (ends.stray_quote || has_text_after_quotes(row, dialect))
      refuse_invalid_table(
          cat("the row ", quote(row),
              " has a stray quote; double that quote and put quotes around its cell"),
          line);
    if (format.header && csv::has_text_after_cells(row, width_of(format), dialect))
      refuse_invalid_table(cat("the row ", quote(row), " has more cells than the header",
                               advice_on_extra_cells(dialect)),
                           line);
  }
}

bool changes_blank_rows(const TableStart& input, const TableFormat& output) {
  return dialect_of(output) != input.format.written || (width_of(output) <= 1 && input.width > 1);
}

}  // namespace tstr
