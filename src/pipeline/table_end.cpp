#include "pipeline/table_end.h"

namespace tstr {
namespace {

bool may_have_blank_line(std::string_view lines) {
  static const Fingerprint kBlankAtEnd(std::array{ByteSet(" \t\n"), ByteSet("\n")});
  return lines.starts_with('\n') || Scanner(kBlankAtEnd, lines).next(0) < lines.size();
}

}  // namespace

bool ColumnCheck::take(const TableFormat& format, const Separator& separator) {
  Layout layout({separator});
  layout.take(format);
  if (!first_) {
    first_ = format;
    names_ = layout.names();
    return true;
  }
  if (format.has_whole_rows &&
      (layout.names() != names_ || (format.csv != first_->csv && names_.size() != 1))) {
    fail("the columns of this input", format.header ? cat(" (", quote(*format.header), ')') : "",
         " differ from those of the first input",
         first_->header ? cat(" (", quote(*first_->header), ')') : "",
         "; add the step field NAME,NAME first to select the columns that all inputs share");
  }
  return false;
}

void TableEnd::start_input(const TableStart& table) {
  if (options_.must_stay_valid && table.format.has_cells()) edited_ = table;
}

void TableEnd::check_added(std::span<const std::string> lines, const TableFormat& format) const {
  // Later steps trust that JSON has been validated.
  if (lines.empty() || (!format.is_json && (!edited_ || !format.csv))) return;
  std::string rows;
  for (const std::string& line : lines) rows += cat(rows.empty() ? "" : "\n", line);
  check_new_rows(rows, format, 0);
}

void TableEnd::take_format(const TableFormat& format, const Record& place, bool writes) {
  if (edited_) {
    check_stays_table(*edited_, format, options_.input);
    clears_blank_rows_ = !format.is_json && changes_blank_rows(*edited_, format);
    if (format.is_formatted) formatted_ = format;
  }
  unquoted_ = options_.bare ? format.csv : std::nullopt;
  bare_json_.reset();
  if (options_.bare && !format.keys.empty()) {
    json_layout_.take(format);
    bare_json_.emplace(json_layout_);
  }
  const bool may_have_one_column =
      format.csv && csv::count_cells(format.header.value_or(""), *format.csv) == 1;
  const bool may_quote = format.csv && format.csv->has_quotes && !options_.bare;
  blanks_ = may_have_one_column && may_quote ? " \t" : "";
  if (format.csv) std::erase(blanks_, format.csv->separator);
  commented_ = may_quote && !options_.input.comment.empty() && !options_.adds_lines ? format.csv
                                                                                    : std::nullopt;
  guarded_ = format.has_unguarded_cells && options_.is_printed ? std::optional(format.written)
                                                               : std::nullopt;
  if (!writes || !options_.is_printed) return;
  if (!check_.take(format, separator_) || !format.header || options_.bare) return;
  release_other_text(place.line);
  sink_.header({quoted_if_skipped(*format.header), place.ending, place.line});
}

Record TableEnd::as_written(const Record& record) {
  release_other_text(record.line);
  if (formatted_) check_new_rows(record.text, *formatted_, record.line);
  const std::string_view row =
      guarded_ ? formulas_.guard_text(record.text, *guarded_, source_row_) : record.text;
  if (!unquoted_ && !bare_json_)
    return {quoted_if_skipped(row), record.ending, record.line, record.spacing};
  bare_.clear();
  bare_json_ ? append_json_values(row) : append_unquoted(row);
  return {bare_.view(), record.ending, record.line};
}

void TableEnd::append_json_values(std::string_view record) {
  RowWriter writer("\t");
  for (const std::string_view text : bare_json_->split(record, SIZE_MAX)) writer.add({text}, bare_);
}

void TableEnd::append_unquoted(std::string_view row) {
  for (size_t at = 0; at <= row.size();) {
    if (at > 0) bare_.append(unquoted_->separator);
    const std::string_view cell = csv::cell_at(row, at, *unquoted_);
    scratch_.clear();
    bare_.append(csv::text_of(cell, *unquoted_, scratch_));
    at += cell.size() + 1;
  }
}

void TableEnd::block(const Block& block) {
  if (formatted_ || guarded_ || bare_json_ || commented_ ||
      (unquoted_ && block.lines.find('"') != std::string_view::npos))
    return RecordSink::block(block);
  release_other_text(block.first_line);
  if (blanks_.empty() || !may_have_blank_line(block.lines)) return sink_.block(block);
  lines_.clear();
  for_each_line(block.lines, [&](size_t begin, size_t end) {
    lines_.append(quoted_if_skipped(block.lines.substr(begin, end - begin)));
    lines_.append('\n');
  });
  sink_.block({lines_.view(), block.ending, block.first_line, block.count});
}

/// Readers skip a comment and a blank line, so a first cell that looks like one needs quotes.
std::string_view TableEnd::quoted_if_skipped(std::string_view row) {
  if (commented_ && options_.input.is_comment(row) && !row.starts_with('"')) {
    const std::string_view cell = csv::cell_at(row, 0, *commented_);
    Buffer quoted;
    // A cell that replaces a quoted one is always quoted.
    csv::append_cell(cell, *commented_, quoted, R"("")");
    return quoted_ = cat(quoted.view(), row.substr(cell.size()));
  }
  if (blanks_.empty() || row.find_first_not_of(blanks_) != std::string_view::npos) return row;
  return quoted_ = cat('"', row, '"');
}

void TableEnd::other_text(std::string_view text, size_t line) {
  // The text above the table comes before all records, even those that an aggregate makes.
  if (line == 1) return sink_.other_text(text, line);
  other_text_.emplace_back(line, text);
  if (!options_.holds_other_text) release_other_text(SIZE_MAX);
}

void TableEnd::release_other_text(size_t before_line) {
  for (; !other_text_.empty() && other_text_.front().first < before_line; other_text_.pop_front()) {
    std::string_view row = other_text_.front().second;
    if (clears_blank_rows_ && !options_.input.is_comment(row))
      row.remove_prefix(row.find_last_not_of("\r\n") + 1);
    if (!row.empty()) sink_.other_text(row, other_text_.front().first);
  }
}

}  // namespace tstr
