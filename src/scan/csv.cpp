#include "scan/csv.h"

#include <algorithm>
#include <array>

namespace tstr::csv {

std::string_view text_of(std::string_view cell, Buffer& room) {
  if (!cell.starts_with('"')) return cell;
  if (cell.find('"', 1) == cell.size() - 1) return cell.substr(1, cell.size() - 2);
  const size_t start = room.size();
  for (bool is_first = true; cell.starts_with('"'); is_first = false) {
    const size_t end = std::min(cell.find('"', 1), cell.size());
    room.append(is_first ? cell.substr(1, end - 1) : cell.substr(0, end));
    cell.remove_prefix(std::min(end + 1, cell.size()));
  }
  room.append(cell);
  return room.view().substr(start);
}

std::vector<std::string> texts_of(std::string_view row, char separator) {
  std::vector<std::string> texts;
  Buffer room;
  for (size_t at = 0; at <= row.size();) {
    const std::string_view cell = cell_at(row, at, separator);
    texts.emplace_back(text_of(cell, room));
    at += cell.size() + 1;
  }
  return texts;
}

bool is_blank(std::string_view row, char separator) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\r'; };
  if (!std::all_of(row.begin(), row.end(),
                   [&](char c) { return c == separator || c == '"' || is_space(c); }))
    return false;
  const std::vector<std::string> texts = texts_of(row, separator);
  return std::all_of(texts.begin(), texts.end(), [&](const std::string& text) {
    return std::all_of(text.begin(), text.end(), is_space);
  });
}

void append_cell(std::string_view text, char separator, Buffer& out, std::string_view replaced) {
  const bool may_hold_quote =
      !text.starts_with('"') && replaced.find('"') != std::string_view::npos;
  const auto needs_quotes = [&](char c) {
    return c == separator || c == '\n' || c == '\r' || (c == '"' && !may_hold_quote);
  };
  if (!replaced.starts_with('"') && std::none_of(text.begin(), text.end(), needs_quotes))
    return out.append(text);
  out.append('"');
  for (size_t quote = 0; (quote = text.find('"')) != std::string_view::npos;
       text.remove_prefix(quote + 1)) {
    out.append(text.substr(0, quote + 1));
    out.append('"');
  }
  out.append(text);
  out.append('"');
}

RowEnds first_row(std::string_view text, const Dialect& dialect) {
  const std::array<char, 3> ends{dialect.separator, '\n', dialect.return_ends_row ? '\r' : '\n'};
  for (size_t at = 0;; ++at) {
    at = past_quotes(text, at);
    if (at == std::string_view::npos) return {text.size(), text.size(), true};
    at = text.find_first_of(ends.data(), at, ends.size());
    if (at == std::string_view::npos) return {text.size(), text.size()};
    if (text[at] == dialect.separator) continue;
    if (text.substr(at).starts_with("\r\n")) return {at, at + 2};
    return {at - (text[at] == '\n' && text.substr(0, at).ends_with('\r') ? 1 : 0), at + 1};
  }
}

}  // namespace tstr::csv
