#include "stream/table_check.h"

#include "base/message.h"

namespace tstr {
namespace {

[[noreturn]] void refuse_invalid_table(std::string_view why, size_t line) {
  throw RecordError(cat("the file would no longer be a valid table: ", why), line);
}

}  // namespace

TableCheck::TableCheck(TableStart input, const Shape& output, bool skips_lines)
    : input_(std::move(input)),
      separator_(output.csv.value_or(output.written)),
      width_(output.header ? csv::texts_of(*output.header, separator_).size() : 0) {
  if (!output.csv && !output.is_formatted)
    refuse_invalid_table("the result is plain text. To save it in another file, use -output FILE",
                         0);
  const char old = input_.shape.written;
  if (separator_ != old &&
      input_.above.find(skips_lines ? cat("sep=", old) : cat(old)) != std::string::npos)
    refuse_invalid_table(
        cat("the lines above its header would still use the separator ", quote({&old, 1}),
            ". To write the table without them, use -output FILE"),
        0);
  if (input_.titles > 0 && width_ <= 1)
    refuse_invalid_table(cat("above a single column, its title would be read as the header. If you "
                             "will read it with -skip ",
                             input_.line - 1, ", give that here too"),
                         0);
}

void TableCheck::check_row(const Record& row) {
  const bool stays_unclosed = !unclosed_.empty() && row.text.find('"') == std::string_view::npos;
  if (unclosed_.empty()) unclosed_line_ = row.line;
  unclosed_ += cat(row.text, '\n');
  if (stays_unclosed) return;
  std::string_view rest = unclosed_;
  for (csv::RowEnds ends{}; !rest.empty(); rest.remove_prefix(ends.line_end)) {
    ends = csv::first_row(rest, {separator_});
    if (ends.is_in_quotes) break;
    const std::string_view text = rest.substr(0, ends.text);
    if (ends.stray_quote)
      refuse_invalid_table(cat("the row ", quote(text), " has a stray quote"), unclosed_line_);
    if (width_ > 0 && csv::has_text_after_cells(text, width_, separator_))
      refuse_invalid_table(cat("the row ", quote(text),
                               " has more cells than the header; quote any cell that contains ",
                               quote({&separator_, 1})),
                           unclosed_line_);
  }
  unclosed_.erase(0, unclosed_.size() - rest.size());
}

void TableCheck::finish() const {
  if (!unclosed_.empty())
    refuse_invalid_table(
        cat("the quote in ", quote(unclosed_.substr(0, unclosed_.find('\n'))), " is never closed"),
        unclosed_line_);
}

bool TableCheck::changes_blank_rows() const {
  return separator_ != input_.shape.written || (width_ <= 1 && input_.width > 1);
}

}  // namespace tstr
