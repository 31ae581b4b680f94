#include "table/csv.h"

namespace tstr::csv {

namespace {

constexpr size_t kNoOffset = std::string_view::npos;

/// Whether `text` is read back as the same single cell if it is written without quotes.
bool reads_back_unquoted(std::string_view text, Dialect dialect) {
  const RowEnds ends = first_row(text, dialect.with_cr_ending_rows());
  return text.find_first_of("\r\n") == kNoOffset && !ends.is_in_quotes &&
         !is_quoted(text, dialect) && cell_at(text, 0, dialect).size() == text.size();
}

void append_without_quotes(std::string_view text, Dialect dialect, Buffer& out,
                           std::string_view replaced) {
  const auto ends_cell = [&](char c) {
    return c == dialect.separator || c == '\n' || (c == '\r' && replaced.find(c) == kNoOffset);
  };
  if (std::any_of(text.begin(), text.end(), ends_cell))
    fail("cannot write ", quote(text),
         " into a cell, because TSV has no way to quote a tab or a line ending",
         Problem::kTabInCell);
  out.append(text);
}

}  // namespace

bool is_quoted(std::string_view cell, Dialect dialect) {
  const size_t quote = opening_quote(cell, 0, {'\0', dialect.has_quotes});
  const size_t end = quote == kNoOffset ? kNoOffset : past_closing_quote(cell, quote);
  return end != kNoOffset && !has_text(cell.substr(end));
}

std::string_view text_of(std::string_view cell, Dialect dialect, Buffer& scratch) {
  if (dialect.has_quotes && cell.starts_with('"') && cell.find('"', 1) == cell.size() - 1)
    return cell.substr(1, cell.size() - 2);
  if (!is_quoted(cell, dialect)) return cell;
  cell.remove_prefix(cell.find('"'));
  const size_t start = scratch.size();
  for (bool is_first = true; cell.starts_with('"'); is_first = false) {
    const size_t end = cell.find('"', 1);
    scratch.append(is_first ? cell.substr(1, end - 1) : cell.substr(0, end));
    cell.remove_prefix(end + 1);
  }
  scratch.append(cell);
  return scratch.view().substr(start);
}

std::vector<std::string> texts_of(std::string_view row, Dialect dialect) {
  std::vector<std::string> texts;
  Buffer scratch;
  for (size_t at = 0; at <= row.size();) {
    const std::string_view cell = cell_at(row, at, dialect);
    texts.emplace_back(text_of(cell, dialect, scratch));
    at += cell.size() + 1;
  }
  return texts;
}

size_t count_cells(std::string_view row, Dialect dialect) {
  size_t count = 0;
  for (size_t at = 0; at <= row.size(); ++count) at += cell_at(row, at, dialect).size() + 1;
  return count;
}

bool is_blank(std::string_view row, Dialect dialect) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\r'; };
  if (!std::all_of(row.begin(), row.end(),
                   [&](char c) { return c == dialect.separator || c == '"' || is_space(c); }))
    return false;
  const std::vector<std::string> texts = texts_of(row, dialect);
  return std::none_of(texts.begin(), texts.end(), has_text);
}

bool has_text_after_cells(std::string_view row, size_t count, Dialect dialect) {
  size_t at = 0;
  for (; count > 0 && at <= row.size(); --count) at += cell_at(row, at, dialect).size() + 1;
  return at < row.size() && !is_blank(row.substr(at), dialect);
}

void append_cell(std::string_view text, Dialect dialect, Buffer& out, std::string_view replaced) {
  if (!dialect.has_quotes) return append_without_quotes(text, dialect, out, replaced);
  const auto is_special = [&](char c) {
    return c == dialect.separator || c == '\n' || c == '\r' || c == '"';
  };
  if (may_be_quoted(replaced) && is_quoted(replaced, dialect)) {
    const std::string_view padding = replaced.substr(0, replaced.find('"'));
    if (padding.find(dialect.separator) == kNoOffset) out.append(padding);
  } else if (std::none_of(text.begin(), text.end(), is_special) ||
             (replaced.find('"') != kNoOffset && reads_back_unquoted(text, dialect))) {
    return out.append(text);
  }
  out.append('"');
  for (size_t quote = 0; (quote = text.find('"')) != std::string_view::npos;
       text.remove_prefix(quote + 1)) {
    out.append(text.substr(0, quote + 1));
    out.append('"');
  }
  out.append(text);
  out.append('"');
}

RowEnds first_row(std::string_view text, Dialect dialect) {
  const std::string_view line_ends = dialect.cr_ends_row ? "\n\r" : "\n";
  const auto ends_cell = [separator = dialect.separator, other_end = line_ends.back()](char c) {
    return c == separator || c == '\n' || c == other_end;
  };
  std::optional<size_t> stray;
  for (size_t at = 0;; ++at) {
    const size_t quote = opening_quote(text, at, dialect);
    const size_t unquoted = quote == kNoOffset ? at : past_closing_quote(text, quote);
    if (unquoted == kNoOffset) return {text.size(), text.size(), true, stray.value_or(quote)};
    const std::string_view quoted = text.substr(at, unquoted - at);
    for (at = unquoted; at < text.size() && !ends_cell(text[at]);) ++at;
    if (!stray && !quoted.empty() && has_text(text.substr(unquoted, at - unquoted)) &&
        quoted.find_first_of(line_ends) != kNoOffset)
      stray = quote;
    if (at == text.size()) return {text.size(), text.size(), false, stray};
    if (text[at] == dialect.separator) continue;
    if (text.substr(at).starts_with("\r\n")) return {at, at + 2, false, stray};
    return {at - (text[at] == '\n' && text.substr(0, at).ends_with('\r') ? 1 : 0), at + 1, false,
            stray};
  }
}

}  // namespace tstr::csv
