#include "table/table_start.h"

#include <algorithm>
#include <functional>
#include <map>

#include "table/json/values.h"

namespace tstr {
namespace {

constexpr size_t kSampleLines = 100;
constexpr std::string_view kSeparators = ",;\t|";

/// Thrown where the text ends too soon.
struct NeedsMore {};

struct SampleRow {
  size_t begin;
  csv::RowEnds ends;
  std::vector<std::string> cells;

  size_t cells_with_text() const {
    return static_cast<size_t>(std::count_if(cells.begin(), cells.end(), csv::has_text));
  }
  bool is_title() const { return cells_with_text() == 1 && csv::has_text(cells[0]); }
};

using Sample = std::vector<SampleRow>;

/// Counts the leading rows that have text in their first cell alone, if a wider table follows
/// them. Most of the later rows, and at least two, must agree on their number of cells.
size_t count_rows_above_table(std::span<const SampleRow> rows) {
  const auto table = std::find_if_not(rows.begin(), rows.end(), std::mem_fn(&SampleRow::is_title));
  if (table == rows.begin()) return 0;
  // If the titles are padded with empty cells, later rows that look like them are not counted.
  const bool is_padded = rows[0].cells.size() > 1;
  std::map<size_t, size_t> rows_by_width;
  size_t most = 0;
  for (auto row = table; row != rows.end(); ++row) {
    if (row->cells.size() > 1 && !(is_padded && row->is_title()))
      most = std::max(most, ++rows_by_width[row->cells.size()]);
  }
  const bool is_table = most >= 2 && 2 * most > static_cast<size_t>(rows.end() - table);
  return is_table ? static_cast<size_t>(table - rows.begin()) : 0;
}

bool has_only_decimal_commas(std::string_view row) {
  for (size_t at = 0; (at = row.find(',', at) + 1) > 0;) {
    if (at == 1 || at == row.size() || !ascii::is_digit(row[at - 2]) || !ascii::is_digit(row[at]))
      return false;
  }
  return true;
}

void detect_decimal_mark(std::span<const SampleRow> rows, size_t width, TableFormat& format) {
  size_t points = 0;
  size_t commas = 0;
  std::vector<bool> lacks_evidence(width, true);
  std::string plain;
  for (const SampleRow& row : rows) {
    lacks_evidence.resize(std::max(lacks_evidence.size(), row.cells.size()), true);
    for (size_t column = 0; column < row.cells.size(); ++column) {
      const std::string cell = number_in(row.cells[column], format.numbers);
      const bool is_address =
          std::count(cell.begin(), cell.end(), '.') == 3 && cell.find(',') == std::string::npos;
      const bool with_point = normalize_number(cell, '.', plain);
      if (with_point == normalize_number(cell, ',', plain) || is_address) continue;
      ++(with_point ? points : commas);
      lacks_evidence[column] = false;
    }
  }
  // With commas between the cells, a decimal point needs no evidence.
  const bool needs_evidence = format.written.separator != ',' || commas > 0;
  const bool is_guessed = (points > 0 && commas > 0) || (points + commas == 0 && needs_evidence);
  format.numbers = {commas > points ? ',' : '.', true, is_guessed, format.numbers.reads_units};
  if (needs_evidence && !is_guessed) format.borrows_decimal_mark = std::move(lacks_evidence);
}

/// Whether the header looks like data: some columns are numeric, and their names are numbers too.
bool looks_like_data(const SampleRow& header, std::span<const SampleRow> rows) {
  bool has_numbers = false;
  for (size_t column = 0; column < header.cells.size(); ++column) {
    size_t numbers = 0;
    size_t texts = 0;
    for (const SampleRow& row : rows) {
      if (column < row.cells.size() && !row.cells[column].empty())
        ++(looks_numeric(row.cells[column]) ? numbers : texts);
    }
    if (numbers <= texts || header.cells[column].empty()) continue;
    if (!looks_numeric(header.cells[column])) return false;
    has_numbers = true;
  }
  return has_numbers;
}

class StartFinder {
 public:
  StartFinder(std::string_view text, bool is_all, const TableOptions& options, Ending terminator,
              CrRole cr_role)
      : text_(text),
        is_all_(is_all),
        options_(options),
        cr_role_(cr_role),
        line_ends_(cr_role == CrRole::kEndsLine ? "\r\n" : bytes_of(terminator)) {
    // A final CR may be half of a CRLF.
    if (!is_all && text_.ends_with('\r')) text_.remove_suffix(1);
  }

  TableStart find() {
    start_.format = initial_format(options_);
    for (size_t left = options_.skip.value_or(0); left > 0 && !is_at_end(at_); --left)
      at_ = line_at(at_).line_end;
    skip_comments();
    if (options_.syntax == TableSyntax::kJson) return find_json_start();
    const csv::RowEnds header = options_.is_delimited() ? find_first_row()
                                : options_.has_header   ? line_at(at_)
                                                        : csv::RowEnds{at_, at_};
    start_.above = text_.substr(0, at_);
    start_.line = 1 + (line_ends_[0] == '\0' ? count_byte(start_.above, '\0')
                                             : count_line_ends(start_.above, cr_role_));
    start_.size = options_.has_header ? header.line_end : at_;
    start_.is_empty = is_at_end(at_);
    if (!options_.has_header || start_.is_empty) return start_;
    start_.format.header = text_.substr(at_, header.text - at_);
    start_.header_ending = ending_of(text_.substr(header.text, header.line_end - header.text));
    return start_;
  }

 private:
  bool is_at_end(size_t at) const { return is_all_ && at == text_.size(); }

  csv::RowEnds line_at(size_t at) const {
    const size_t end = text_.find_first_of(line_ends_, at);
    if (end == std::string_view::npos && !is_all_) throw NeedsMore{};
    if (end == std::string_view::npos) return {text_.size(), text_.size()};
    if (text_.substr(end).starts_with("\r\n")) return {end, end + 2};
    const bool is_pair = cr_role_ == CrRole::kPartOfCrLf && end > at && text_[end - 1] == '\r';
    return {end - (is_pair ? 1 : 0), end + 1};
  }

  TableStart find_json_start() {
    start_.above = text_.substr(0, at_);
    start_.size = at_;
    start_.line = 1 + count_line_ends(start_.above, cr_role_);
    const size_t first = next_json_token(at_);
    start_.is_json_array = text_.substr(first).starts_with('[') && !options_.skips_invalid;
    if (!start_.is_json_array) return start_;
    start_.size = next_json_token(first + 1);
    if (start_.size == text_.size())
      throw RecordError("invalid JSON: the input ends before the ] that closes the array",
                        start_.line);
    if (options_.json_spacing == JsonSpacing::kRefused) refuse_to_rewrite_json(start_.line);
    if (options_.json_spacing == JsonSpacing::kKept) start_.above = text_.substr(0, start_.size);
    return start_;
  }

  size_t next_json_token(size_t from) const {
    const size_t at = json::skip_spaces(text_, from);
    if (at == text_.size() && !is_all_) throw NeedsMore{};
    return at;
  }

  bool is_comment(size_t at) const {
    return !options_.comment.empty() &&
           options_.is_comment(text_.substr(at, line_at(at).text - at));
  }

  /// This also skips the empty lines after a comment.
  void skip_comments() {
    for (const size_t start = at_; is_comment(at_) || (at_ > start && at_ < line_at(at_).line_end &&
                                                       at_ == line_at(at_).text);)
      at_ = line_at(at_).line_end;
  }

  csv::Dialect dialect_with(char separator) const {
    return {separator, start_.format.written.has_quotes, cr_role_ == CrRole::kEndsLine};
  }

  /// Returns the non-blank rows that start before `end`. A row that extends past it is left out,
  /// unless it is the first, so that the size of a read cannot affect the result. In a table of one
  /// column, `""` is a row too.
  Sample rows_before(size_t end, char separator, bool has_one_column = false) const {
    const csv::Dialect dialect = dialect_with(separator);
    Sample rows;
    for (size_t at = at_; at < end;) {
      if (is_comment(at)) {
        at = line_at(at).line_end;
        continue;
      }
      const csv::RowEnds ends =
          csv::first_row(text_.substr(at, rows.empty() ? text_.size() : end - at), dialect);
      if (ends.is_in_quotes && !rows.empty()) break;
      if (ends.text == ends.line_end && !is_all_) throw NeedsMore{};
      const std::string_view row = text_.substr(at, ends.text);
      if (ends.is_in_quotes || !csv::is_blank(row, dialect) ||
          (has_one_column && csv::is_lone_quoted_cell(row, dialect)))
        rows.push_back({at,
                        {at + ends.text, at + ends.line_end, ends.is_in_quotes,
                         ends.stray_quote ? std::optional(at + *ends.stray_quote) : std::nullopt},
                        csv::texts_of(row, dialect)});
      at += ends.line_end;
    }
    return rows;
  }

  bool is_cut_at_decimal_commas(const SampleRow& row, char separator) const {
    return separator == ',' && options_.decimal_mark == ',' &&
           has_only_decimal_commas(text_.substr(row.begin, row.ends.text - row.begin));
  }

  /// Returns how many lines are in rows that agree on a number of cells above one, and whether the
  /// first row is split. Counting rows would favor a separator that breaks up multiline cells.
  std::pair<size_t, bool> score_of(char separator, size_t end) const {
    const Sample rows = rows_before(end, separator);
    const auto lines_in = [&](std::string_view text) {
      return 1 + count_line_ends(text, cr_role_);
    };
    std::map<size_t, size_t> lines;
    size_t most = 0;
    for (const SampleRow& row : rows) {
      const std::string_view text = text_.substr(row.begin, row.ends.text - row.begin);
      if (row.cells.size() == 1 || is_cut_at_decimal_commas(row, separator)) continue;
      most = std::max(most, lines[row.cells.size()] += row.ends.is_in_quotes ? 1 : lines_in(text));
    }
    if (most == 0) return {0, false};
    if (rows[0].cells.size() == 1)
      return {options_.has_header && !may_be_below_titles(rows) ? 0 : most, false};
    const size_t last = std::min(rows.back().ends.line_end, end);
    const std::string_view rest = text_.substr(last, end - last);
    const bool runs_on = csv::first_row(rest, dialect_with(separator)).is_in_quotes;
    return {most + (runs_on ? lines_in(rest) : 0), true};
  }

  /// If the user asked to skip 0 lines, the first row is the header.
  bool may_be_below_titles(std::span<const SampleRow> rows) const {
    return options_.skip != 0U && count_rows_above_table(rows) > 0;
  }

  std::optional<WiderRows> find_wider_rows(size_t end) const {
    for (const char separator :
         options_.separator ? std::string_view(&*options_.separator, 1) : kSeparators) {
      const Sample rows = rows_before(end, separator);
      const auto is_wider = [&](const SampleRow& row) {
        return row.cells_with_text() > 1 && !is_cut_at_decimal_commas(row, separator);
      };
      const auto first = std::find_if(rows.begin(), rows.end(), is_wider);
      const auto count = std::count_if(first, rows.end(), is_wider);
      if (count >= 2)
        return WiderRows{count_line_ends(text_.substr(0, first->begin), cr_role_),
                         2 * count > rows.end() - first};
    }
    return std::nullopt;
  }

  char detect_separator(size_t end) const {
    std::pair<size_t, bool> best;
    std::string winners;
    for (const char separator : kSeparators) {
      const std::pair<size_t, bool> score = score_of(separator, end);
      if (score > best) winners.clear();
      if (score >= best) winners += separator;
      best = std::max(best, score);
    }
    if (best.first > 0 && winners.size() > 1) {
      throw RecordError({"both ", quote(winners.substr(0, 1)), " and ", quote(winners.substr(1, 1)),
                         " could be the separator", Problem::kAmbiguousSeparator},
                        0);
    }
    return best.first == 0 && options_.decimal_mark == ',' ? ';' : winners[0];
  }

  /// Returns where the sample ends. Comments, and leading lines that could be blank rows, are not
  /// counted.
  size_t sample_end() const {
    size_t end = at_;
    for (size_t lines = 0; lines < kSampleLines && !is_at_end(end);) {
      const csv::RowEnds line = line_at(end);
      const bool has_text = text_.substr(end, line.text - end).find_first_not_of(" \t\r,;|\"") !=
                            std::string_view::npos;
      if ((lines > 0 || has_text) && !is_comment(end)) ++lines;
      end = line.line_end;
    }
    return end;
  }

  csv::RowEnds find_first_row() {
    std::optional<char> separator = options_.separator;
    const csv::RowEnds first = line_at(at_);
    std::string_view line = text_.substr(at_, first.text - at_);
    if (line.size() == 7 && line.starts_with('"') && line.ends_with('"')) line = line.substr(1, 5);
    if (options_.syntax == TableSyntax::kCsv && line.size() == 5 && line.starts_with("sep=") &&
        line[4] != '"' && line[4] != '\0') {
      separator = separator.value_or(line[4]);
      at_ = first.line_end;
    }
    const size_t end = sample_end();
    if (!separator) separator = detect_separator(end);
    start_.format.written.separator = *separator;
    start_.format.csv = start_.format.written;

    Sample sample = rows_before(end, *separator);
    std::span<const SampleRow> rows = sample;
    const size_t above_table = count_rows_above_table(rows);
    if (options_.has_header && !options_.skip && above_table > 0 &&
        rows[above_table].cells_with_text() > 1)
      start_.titles = above_table;
    const auto is_one_cell = [](const SampleRow& row) { return row.cells.size() == 1; };
    start_.has_one_column = options_.has_header
                                ? rows.empty() || (start_.titles == 0 && is_one_cell(rows[0]))
                                : std::all_of(rows.begin(), rows.end(), is_one_cell);
    if (start_.has_one_column) rows = sample = rows_before(end, *separator, true);
    // The splitter checks the later rows.
    for (size_t i = 0; options_.has_header && i <= start_.titles && i < rows.size(); ++i)
      check_quotes(rows[i].ends, text_, 1, cr_role_);
    rows = rows.subspan(start_.titles);
    at_ = rows.empty() ? end : rows[0].begin;
    if (rows.empty()) return {at_, at_};

    const std::span<const SampleRow> data = rows.subspan(options_.has_header ? 1 : 0);
    if (!options_.decimal_mark) detect_decimal_mark(data, rows[0].cells.size(), start_.format);
    if (options_.has_header) start_.width = rows[0].cells.size();
    start_.has_unquoted_separators =
        start_.width == 1 && start_.format.written.has_quotes && !may_be_below_titles(rows);
    if (start_.width == 1 && !options_.skip) start_.format.wider_rows = find_wider_rows(end);
    start_.has_header_like_data = options_.has_header && looks_like_data(rows[0], data);
    return rows[0].ends;
  }

  std::string_view text_;
  bool is_all_;
  const TableOptions& options_;
  CrRole cr_role_;
  std::string_view line_ends_;
  size_t at_ = 0;
  TableStart start_;
};

}  // namespace

TableFormat initial_format(const TableOptions& options) {
  const csv::Dialect dialect{options.separator.value_or(','), options.syntax != TableSyntax::kTsv};
  return {.csv = options.is_delimited() ? std::optional(dialect) : std::nullopt,
          .written = dialect,
          .is_json = options.syntax == TableSyntax::kJson,
          .numbers = {.mark = options.decimal_mark.value_or('.'),
                      .groups = options.is_delimited() || options.decimal_mark,
                      .reads_units = options.reads_units,
                      .is_json = options.syntax == TableSyntax::kJson}};
}

std::optional<TableStart> find_table_start(std::string_view text, bool is_all,
                                           const TableOptions& options, Ending terminator,
                                           CrRole cr_role) {
  try {
    return StartFinder(text, is_all, options, terminator, cr_role).find();
  } catch (const NeedsMore&) {
    return std::nullopt;
  }
}

void check_quotes(const csv::RowEnds& row, std::string_view text, size_t line, CrRole cr_role) {
  if (!row.stray_quote) return;
  const size_t end = csv::past_closing_quote(text, *row.stray_quote);
  const auto line_at = [&](size_t at) {
    return line + count_line_ends(text.substr(0, at), cr_role);
  };
  throw RecordError(
      cat(end == std::string_view::npos ? "a quote in this row is never closed"
                                        : cat("a quote in this row is not closed until line ",
                                              line_at(end), ", in the middle of a cell"),
          R"(; add the missing quote, or double a quote that is part of the text, as in "5"" pipe")"),
      line_at(*row.stray_quote));
}

void refuse_to_rewrite_json(size_t line) {
  throw RecordError({"this file does not have one JSON object on each line, so only its values can "
                     "be edited in place",
                     Problem::kResultIsNotTable},
                    line);
}

std::string advice_on_extra_cells(csv::Dialect dialect) {
  return dialect.has_quotes
             ? "; put quotes around any cell that contains " + quote({&dialect.separator, 1})
             : "; in TSV, a cell cannot contain a tab";
}

size_t count_line_ends(std::string_view text, CrRole cr_role) {
  size_t count = count_byte(text, '\n');
  if (cr_role != CrRole::kEndsLine) return count;
  for (size_t at = 0; (at = text.find('\r', at) + 1) > 0;)
    count += text.substr(at).starts_with('\n') ? 0U : 1U;
  return count;
}

}  // namespace tstr
