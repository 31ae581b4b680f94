#include "table/convert/markdown.h"

#include "unicode/columns.h"

namespace tstr {
namespace {

/// An underscore inside a word, as in price_sum, is not markup.
bool is_inside_word(std::string_view text, size_t at) {
  return at > 0 && at + 1 < text.size() && ascii::is_alnum(text[at - 1]) &&
         ascii::is_alnum(text[at + 1]);
}

void append_as_markdown(std::string_view text, Buffer& out) {
  // Two dollar signs can enclose a formula.
  const bool has_two_dollars = text.find('$') != text.rfind('$');
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (std::string_view("\\|`*[]~").find(c) != std::string_view::npos ||
        (c == '_' && !is_inside_word(text, at)) || (c == '$' && has_two_dollars))
      out.append('\\');
    switch (c) {
      case '&': out.append("&amp;"); break;
      case '<': out.append("&lt;"); break;
      case '>': out.append("&gt;"); break;
      case '\t': out.append(' '); break;
      case '\r': out.append(text.substr(at).starts_with("\r\n") ? "" : "<br>"); break;
      case '\n': out.append("<br>"); break;
      default: out.append(c);
    }
  }
}

}  // namespace

void write_markdown(const CellTable& table,
                    const std::function<void(std::string_view line)>& emit) {
  if (table.width() == 0) return;
  const std::vector<std::string> names = table.names();
  std::vector<std::string_view> header(names.begin(), names.end());
  header.resize(table.width());

  Buffer cell;
  const auto width_of = [&](std::string_view text) {
    cell.clear();
    append_as_markdown(text, cell);
    return columns(cell.view());
  };
  constexpr size_t kFewestDashes = 3;
  std::vector<size_t> widths(table.width(), kFewestDashes);
  const auto measure = [&](std::span<const std::string_view> row) {
    for (size_t index = 0; index < row.size(); ++index)
      widths[index] = std::max(widths[index], width_of(row[index]));
  };
  measure(header);
  table.for_each_row(measure);

  Buffer line;
  const auto write = [&](std::span<const std::string_view> row) {
    line.clear();
    for (size_t index = 0; index < row.size(); ++index) {
      const size_t padding = widths[index] - width_of(row[index]);
      line.append("| ");
      line.append(cell.view());
      line.append(padding + 1, ' ');
    }
    line.append('|');
    emit(line.view());
  };
  write(header);
  std::string rule;
  for (const size_t width : widths) rule += cat("| ", std::string(width, '-'), ' ');
  emit(rule + '|');
  table.for_each_row(write);
}

}  // namespace tstr
