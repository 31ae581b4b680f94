#include "io/pairs_file.h"

#include <algorithm>

#include "io/records.h"
#include "table/csv.h"
#include "unicode/letter_case.h"
#include "util/utf8.h"

namespace tstr {
namespace {

bool is_blank(std::string_view text) {
  return std::all_of(text.begin(), text.end(), ascii::is_space);
}

void read_csv(std::string_view text, char separator, size_t first_line, Pairs& pairs) {
  for (size_t next_line = first_line; !text.empty();) {
    const csv::RowEnds ends = csv::first_row(text, {separator});
    const size_t line =
        std::exchange(next_line, next_line + count_byte(text.substr(0, ends.line_end), '\n'));
    check_quotes(ends, text, line, CrRole::kText);
    std::vector<std::string> cells = csv::texts_of(text.substr(0, ends.text), {separator});
    text.remove_prefix(ends.line_end);
    if (std::all_of(cells.begin(), cells.end(), is_blank)) continue;
    if (cells.size() < 2 || !std::all_of(cells.begin() + 2, cells.end(), is_blank))
      throw RecordError(cat("expected two cells, KEY and VALUE, but got ", cells.size(),
                            "; put quotes around any cell that contains ", quote({&separator, 1})),
                        line);
    pairs.emplace_back(std::move(cells[0]), std::move(cells[1]));
  }
}

/// Uses the separator that a first line of sep=X names, or else the only one that gives pairs.
Pairs pairs_in_csv(std::string_view text) {
  Pairs pairs;
  if (text.starts_with("sep=") && text.find('\n') == 5) {
    read_csv(text.substr(6), text[4], 2, pairs);
    return pairs;
  }
  std::optional<RecordError> furthest;
  for (const char separator : {',', ';', '|'}) {
    try {
      Pairs read;
      read_csv(text, separator, 1, read);
      if (!pairs.empty())
        fail(
            "cannot tell which character separates the cells; name it in a first line such as sep=",
            separator);
      pairs = std::move(read);
    } catch (const RecordError& error) {
      if (!furthest || error.line() > furthest->line()) furthest = error;
    }
  }
  if (pairs.empty() && furthest) throw RecordError(*furthest);
  return pairs;
}

}  // namespace

void read_table(Source& source, std::string_view name, InputOptions options, Listener& listener,
                Pairs& pairs) {
  options = {.raw = options.raw, .encoding = options.encoding};
  bool may_be_csv = fold(name, Folding::kUnicode).ends_with(".csv");
  std::string csv;
  std::optional<RecordError> without_tab;
  CallbackSink add([&](Record line) {
    // Files that were concatenated can have a byte-order mark before any key.
    if (!options.raw && line.text.starts_with(utf8::kByteOrderMark) &&
        line.text.find('\t') != utf8::kByteOrderMark.size())
      line.text.remove_prefix(utf8::kByteOrderMark.size());
    const size_t tab = line.text.find('\t');
    if (tab != std::string_view::npos) {
      may_be_csv = false;
      pairs.emplace_back(line.text.substr(0, tab), line.text.substr(tab + 1));
    } else if (!without_tab && !is_blank(line.text)) {
      without_tab.emplace(cat("expected KEY, a tab and VALUE, but got ", quote(line.text)),
                          line.line);
    }
    if (may_be_csv) {
      csv += cat(line.text, '\n');
    } else if (without_tab) {
      throw RecordError(*without_tab);
    }
  });
  Reader reader(source, options, false);
  feed_all(reader, options, add, name, listener);
  for (auto& pair : pairs_in_csv(may_be_csv ? std::string_view(csv) : ""))
    pairs.push_back(std::move(pair));
}

}  // namespace tstr
