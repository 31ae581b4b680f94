#include "ops/fields/fields.h"

#include <utility>

#include "table/csv.h"

namespace tstr::ops {
namespace {

class FieldPicker {
 public:
  FieldPicker(const FieldPicking& picking, Layout& layout)
      : fields_(picking.list, layout, picking.what),
        layout_(&layout),
        joiner_(picking.joiner.value_or(layout.separator().joiner())),
        has_own_joiner_(picking.joiner),
        keeps_unseparated_(picking.keeps_unseparated) {}

  void operator()(std::string_view input, Buffer& out) {
    if (keeps_unseparated_ && !fields_.has_separator(input)) return out.append(input);
    if (const std::optional<csv::Dialect> dialect = written_dialect())
      return append_cells(input, *dialect, out);
    bool is_first = true;
    fields_.for_each(input, [&](std::string_view text) {
      if (!std::exchange(is_first, false)) out.append(joiner_);
      out.append(text);
    });
  }

  const Fields& fields() const { return fields_; }

  /// Returns the dialect of the output, if that is CSV.
  std::optional<csv::Dialect> written_dialect() const {
    if (!fields_.splitter().csv()) return std::nullopt;
    const csv::Dialect written = layout_->format().written;
    if (!has_own_joiner_ || joiner_ == std::string_view(&written.separator, 1)) return written;
    return joiner_.size() == 1 && joiner_.find_first_of("\n\r\"") != 0
               ? std::optional(csv::Dialect{joiner_[0]})
               : std::nullopt;
  }

 private:
  void append_cells(std::string_view row, csv::Dialect dialect, Buffer& out) {
    const FieldSplitter& splitter = fields_.splitter();
    bool is_first = true;
    const auto separate = [&](bool has_cell) {
      if (has_cell && !std::exchange(is_first, false)) out.append(dialect.separator);
    };
    const auto append = [&](size_t index) {
      separate(true);
      const std::string_view cell = splitter.as_written(index);
      if (splitter.csv() == dialect && !splitter.is_unquoted_cell()) return out.append(cell);
      csv::append_cell(splitter.text(index), dialect, out, splitter.csv()->has_quotes ? cell : "");
    };
    fields_.for_each_index(row, append, separate);
  }

  Fields fields_;
  const Layout* layout_;
  std::string joiner_;
  bool has_own_joiner_;
  bool keeps_unseparated_;
};

}  // namespace

Edit field(const FieldPicking& picking, Layout& layout) {
  const FieldPicker picker(picking, layout);
  Edit edit = line_writing_edit(picking.joiner.value_or(layout.separator().joiner()), picker);
  edit.makes_new_rows = true;
  edit.update_format = [picker = picker, &layout](TableFormat& format) mutable {
    Buffer header;
    if (format.header) picker(*format.header, header);
    const bool follows_input = format.has_whole_rows && picker.fields().has_open_range();
    std::vector<bool> borrows_decimal_mark;
    picker.fields().for_each_column(layout.width(), [&](size_t column) {
      borrows_decimal_mark.push_back(column < format.borrows_decimal_mark.size() &&
                                     format.borrows_decimal_mark[column]);
    });
    format = layout.with_new_rows(header.str());
    format.borrows_decimal_mark = std::move(borrows_decimal_mark);
    format.has_whole_rows = follows_input;
    format.csv = picker.written_dialect();
    format.written = format.csv.value_or(format.written);
  };
  return edit;
}

Edit enumerate(const Layout& layout, SplitTarget what) {
  const auto separator = [&layout, what] {
    return what == SplitTarget::kRecords ? layout.format().csv.value_or(csv::kTsv).separator : '\t';
  };
  Edit edit = writing_edit(
      [number = int64_t{0}, separator, &layout, what](std::string_view input, Buffer& out) mutable {
        out.append_integer(++number);
        out.append(separator());
        what == SplitTarget::kRecords ? layout.append_row(input, out) : out.append(input);
      });
  edit.order = Order::kInput;
  edit.update_format = [separator](TableFormat& format) {
    if (format.header) format.header->insert(0, {'n', separator()});
    format.borrows_decimal_mark.insert(format.borrows_decimal_mark.begin(), false);
  };
  return edit;
}

}  // namespace tstr::ops
