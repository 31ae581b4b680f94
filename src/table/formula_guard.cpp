#include "table/formula_guard.h"

#include <algorithm>

#include "value/number_style.h"

namespace tstr {
namespace {

bool starts_formula(char c) { return c == '=' || c == '+' || c == '-' || c == '@'; }

/// Whether `formula` is one of the row's own formulas, perhaps cut short or extended.
bool comes_from(std::string_view formula, std::string_view row, csv::Dialect dialect) {
  const std::vector<std::string> cells = csv::texts_of(row, dialect);
  return std::any_of(cells.begin(), cells.end(), [&](const std::string& cell) {
    return is_formula(cell) && (formula.starts_with(cell) || cell.starts_with(formula));
  });
}

}  // namespace

bool is_formula(std::string_view text) {
  // Spreadsheets skip these before they look for a formula.
  while (text.starts_with('\t') || text.starts_with('\r')) text.remove_prefix(1);
  return !text.empty() && starts_formula(text[0]) && !looks_numeric(text);
}

void FormulaGuard::append_cell(std::string_view text, csv::Dialect dialect, Buffer& out,
                               std::string_view replaced) {
  if (is_on_ && is_formula(text)) {
    ++count_;
    text = guarded_.assign(1, '\'').append(text);
  }
  csv::append_cell(text, dialect, out, replaced);
}

std::string_view FormulaGuard::guard_text(std::string_view text, csv::Dialect dialect,
                                          std::string_view source_row) {
  if (!is_on_ || std::none_of(text.begin(), text.end(), starts_formula)) return text;
  guarded_.clear();
  Buffer scratch;
  for (csv::RowEnds row{}; !text.empty(); text.remove_prefix(row.line_end)) {
    row = csv::first_row(text, dialect.with_cr_ending_rows());
    for (size_t at = 0; at <= row.text;) {
      const std::string_view cell = csv::cell_at(text.substr(0, row.text), at, dialect);
      const std::string_view plain = csv::text_of(cell, dialect, scratch);
      const size_t start = guarded_.size();
      guarded_ += cell;
      if (is_formula(plain) && !comes_from(plain, source_row, dialect)) {
        ++count_;
        guarded_.insert(start + (csv::is_quoted(cell, dialect) ? cell.find('"') + 1 : 0), 1, '\'');
      }
      at += cell.size() + 1;
      if (at <= row.text) guarded_ += dialect.separator;
    }
    guarded_ += text.substr(row.text, row.line_end - row.text);
  }
  return guarded_;
}

}  // namespace tstr
