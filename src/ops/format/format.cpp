#include "ops/format/format.h"

#include <algorithm>
#include <utility>

#include "value/format.h"

namespace tstr::ops {

namespace {

class Formatter {
 public:
  Formatter(Format format, Fallback fallback)
      : format_(std::move(format)), fallback_(std::move(fallback)) {}

  size_t arity() const { return format_.arity(); }
  bool takes(size_t arguments) const { return arguments >= arity() || fallback_; }

  void append(std::span<const std::string_view> arguments, Buffer& out,
              const NumberStyle& numbers = {}) {
    if (!fallback_) return format_.append(arguments, out, {numbers});
    filled_.assign(arguments.begin(), arguments.end());
    filled_.resize(std::max(filled_.size(), arity()));
    std::replace(filled_.begin(), filled_.end(), std::string_view(), std::string_view(*fallback_));
    format_.append(filled_, out, {numbers});
  }

 private:
  Format format_;
  Fallback fallback_;
  std::vector<std::string_view> filled_;
};

/// Stands for an argument in the outline of a format. No command line can contain a NUL.
std::string placeholder(size_t argument) { return cat('\0', argument, '\0'); }

/// FORMAT keeps the header, so each cell has to stay in its column.
void check_fits_header(const Format& format, size_t width, csv::Dialect dialect) {
  const std::string outline = format.outline(placeholder);
  const std::vector<std::string> cells = csv::texts_of(outline, dialect);
  const bool takes_whole_row = format.arity() == 1 && width > 1;
  bool fits = takes_whole_row ? cells.size() == 1 && !csv::is_quoted(outline, dialect)
                              : cells.size() == width;
  for (size_t i = 0; fits && i < cells.size(); ++i)
    fits = cells[i].find('\0') == std::string::npos ||
           cells[i].find(placeholder(i)) != std::string::npos;
  if (!fits)
    fail("the formatted rows would not match the columns of the header",
         Problem::kFormatMissesHeader);
}

void check_cells_stay_whole(std::span<const std::string_view> given, csv::Dialect dialect,
                            bool adds_quotes, std::string_view made) {
  for (const std::string_view cell : given) {
    if (cell.find_first_of(std::string{dialect.separator, '\n', '\r', '"'}) ==
            std::string_view::npos ||
        made.find(cell) == std::string_view::npos)
      continue;
    const bool needs_doubled_quotes =
        adds_quotes && dialect.has_quotes && cell.find('"') != std::string_view::npos;
    const std::vector<std::string> cells = csv::texts_of(
        made.substr(0, csv::first_row(made, dialect.with_cr_ending_rows()).text), dialect);
    if (needs_doubled_quotes ||
        std::none_of(cells.begin(), cells.end(),
                     [&](const std::string& one) { return one.find(cell) != std::string::npos; }))
      fail("the format would write ", quote(cell),
           " without the quoting that it needs to remain a single cell",
           Problem::kFormatDropsQuotes);
  }
}

}  // namespace

Edit format(std::string_view format, const Fallback& fallback, Layout& layout, SplitTarget what,
            bool rewrites_table) {
  const Format parsed(format);
  if (const size_t arity = parsed.arity(); what == SplitTarget::kRecords && arity > 0)
    arity == 1 ? layout.watch("1..end", FieldList::Origin::kWholeRow)
               : layout.watch(cat("1..", arity), FieldList::Origin::kImplied);
  Edit edit = refusing_edit([formatter = Formatter(parsed, fallback),
                             splitter = FieldSplitter(layout, what), &layout, rewrites_table,
                             adds_quotes = format.find('"') != std::string_view::npos](
                                std::string_view input, Buffer& out) mutable {
    const bool takes_input =
        formatter.arity() <= 1 && !(splitter.has_cells() && layout.has_one_column());
    const std::span<const std::string_view> fields =
        takes_input ? std::span<const std::string_view>(&input, 1)
                    : splitter.split(input, formatter.arity());
    if (!formatter.takes(fields.size())) {
      fail("the format needs ", formatter.arity(), " fields, but ", quote(input), " has ",
           fields.size(), Problem::kTooFewFields);
    }
    formatter.append(fields, out, layout.numbers());
    if (!splitter.csv()) return;
    if (rewrites_table && !takes_input)
      check_cells_stay_whole(fields, *splitter.csv(), adds_quotes, out.view());
    const std::string_view guarded = layout.formulas.guard_text(out.view(), *splitter.csv(), input);
    if (guarded.size() == out.size()) return;
    out.clear();
    out.append(guarded);
  });
  edit.makes_new_rows = true;
  edit.update_format = [parsed, &layout, rewrites_table](TableFormat& table) {
    if (rewrites_table && table.csv && table.header)
      check_fits_header(parsed, layout.names().size(), *table.csv);
    table.is_formatted |= table.csv.has_value();
    table.csv.reset();
    if (table.is_json) table.become_text();
    table.has_whole_rows = false;
  };
  return edit;
}

Edit format_arguments(std::string_view format, std::vector<std::string> arguments,
                      const Fallback& fallback) {
  return writing_edit(
      [formatter = Formatter(Format(format), fallback), arguments = std::move(arguments)](
          std::string_view /*input*/, Buffer& out) mutable {
        formatter.append(std::vector<std::string_view>(arguments.begin(), arguments.end()), out);
      });
}

}  // namespace tstr::ops
