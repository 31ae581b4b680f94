#include "ops/fields/fields.h"

#include <utility>

namespace tstr::ops {
namespace {

/// With a joiner of its own, `field` writes CSV if that is one character, and otherwise plain text.
TableFormat format_of_picked(const FieldPicking& picking, const Layout& layout) {
  TableFormat format = layout.new_rows();
  if (!picking.joiner ||
      (format.csv && *picking.joiner == std::string(1, format.written.separator)))
    return format;
  const std::string& joiner = *picking.joiner;
  const bool is_csv = format.csv && joiner.size() == 1 && joiner.find_first_of("\n\r\"") != 0;
  format.csv = is_csv ? std::optional(csv::Dialect{joiner[0]}) : std::nullopt;
  format.written = format.csv.value_or(format.written);
  format.is_json = false;
  return format;
}

class FieldPicker {
 public:
  FieldPicker(const FieldPicking& picking, Layout& layout)
      : fields_(picking.list, layout, picking.what),
        writer_(&layout.writer),
        keeps_unseparated_(picking.keeps_unseparated),
        takes_others_(picking.takes_others),
        is_one_field_(fields_.is_single() && !keeps_unseparated_ && !takes_others_) {}

  void operator()(std::string_view input, Buffer& out) {
    // One plain field is the most common job, and it needs no writer.
    if (is_one_field_ && !fields_.splitter().has_cells())
      return fields_.for_each(input, [&](std::string_view text) { append_short(text, out); });
    write_row(input, out);
  }

  Fields& fields() { return fields_; }

 private:
  void write_row(std::string_view input, Buffer& out) {
    if (keeps_unseparated_ && !fields_.has_separator(input)) return out.append(input);
    if (takes_others_) {
      fields_.append_others(input, *writer_, out);
      return;
    }
    writer_->start(out);
    fields_.for_each_index(
        input, [&](size_t index) { writer_->add(fields_.splitter().cell(index), out); },
        [&](bool is_single) {
          if (is_single) writer_->add({{}, CellType::kMissing}, out);
        });
    writer_->finish(out);
  }

  Fields fields_;
  RowWriter* writer_;
  bool keeps_unseparated_;
  bool takes_others_;
  bool is_one_field_;
};

}  // namespace

Edit field(const FieldPicking& picking, Layout& layout) {
  const FieldPicker picker(picking, layout);
  const std::string joiner = picking.joiner.value_or(layout.separator().joiner());
  layout.writer = picking.what == SplitTarget::kFields
                      ? RowWriter(joiner)
                      : RowWriter(layout.format(), format_of_picked(picking, layout), joiner, {});
  // A JSON string can hold a newline, which a block of lines cannot.
  Edit edit = layout.format().is_json && picking.joiner ? writing_edit(picker)
                                                        : line_writing_edit(joiner, picker);
  edit.makes_new_rows = true;
  edit.update_format = [picking, joiner, picker = picker, &layout](TableFormat& format) mutable {
    const TableFormat input = std::exchange(format, format_of_picked(picking, layout));
    Fields& fields = picker.fields();
    if (picking.takes_others && input.is_json && !format.is_json)
      fail(
          "the other fields of a JSON record cannot be joined, because they differ from one record "
          "to the next; list the fields that you want instead");
    layout.write_columns(format, picking.takes_others ? fields.other_names() : fields.names(),
                         joiner);
    // Picking from the header as it is written keeps its quotes.
    if (Buffer header; input.header) {
      picker(*input.header, header);
      format.header = header.str();
    }
    format.has_whole_rows =
        input.has_whole_rows && (picking.takes_others || fields.has_open_range());
    const auto note_column = [&](size_t column) {
      format.borrows_decimal_mark.push_back(column < input.borrows_decimal_mark.size() &&
                                            input.borrows_decimal_mark[column]);
    };
    picking.takes_others ? fields.for_each_other(layout.width(), note_column)
                         : fields.for_each_column(layout.width(), note_column);
  };
  return edit;
}

Edit enumerate(Layout& layout, SplitTarget what) {
  layout.writer = RowWriter("\t");
  Edit edit = writing_edit([number = int64_t{0}, digits = Buffer(), cell = Buffer(), &layout, what](
                               std::string_view input, Buffer& out) mutable {
    digits.clear();
    digits.append_integer(++number);
    const bool needs_quotes = what == SplitTarget::kRecords && layout.is_unquoted_cell(input);
    layout.writer.write_before({digits.view(), CellType::kJson},
                               needs_quotes ? layout.as_cells(input, cell) : input, out);
  });
  edit.order = Order::kInput;
  edit.update_format = [&layout](TableFormat& format) {
    layout.add_first_column(format, "n", "\t");
    format.borrows_decimal_mark.insert(format.borrows_decimal_mark.begin(), false);
  };
  return edit;
}

}  // namespace tstr::ops
