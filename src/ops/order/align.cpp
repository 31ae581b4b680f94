#include "ops/order/order.h"

#include <algorithm>

#include "table/fields.h"
#include "unicode/columns.h"

namespace tstr::ops {
namespace {

class AlignAggregator final : public Aggregator {
 public:
  AlignAggregator(Fields fields, size_t max_record)
      : fields_(std::move(fields)), line_(max_record) {}

  void add(std::string_view /*input*/, std::string_view record) override {
    take([&](auto visit) { fields_.for_each(record, visit); }, false, rows_);
  }

  bool update_format(TableFormat& format) override {
    Buffer header;
    const bool has_names = format.header || format.is_json;
    if (has_names)
      take([&](auto visit) { std::ranges::for_each(fields_.names(), visit); }, true, header);
    format.csv.reset();
    format.is_formatted = format.is_json = false;
    format.keys.clear();
    if (std::string_view cells = header.view(); has_names) format.header = lay_out(cells);
    return true;
  }

  void finish(const Emit& emit) override {
    for (std::string_view rest = rows_.view(); !rest.empty();) emit(lay_out(rest));
  }

 private:
  struct Column {
    size_t width = 0;
    bool has_number = false;
    bool has_text = false;
  };

  /// Appends the cells with a tab after each, and then a newline. In a cell, both become spaces.
  void take(auto for_each_cell, bool is_header, Buffer& out) {
    size_t index = 0;
    for_each_cell([&](std::string_view field) {
      char* const start = out.extend(field.size());
      std::transform(field.begin(), field.end(), start,
                     [](char c) { return ascii::is_space(c) ? ' ' : c; });
      const std::string_view cell(start, field.size());
      Column& column = index < columns_.size() ? columns_[index] : columns_.emplace_back();
      column.width = std::max(column.width, columns(cell));
      if (!is_header && !column.has_text && cell.find_first_not_of(' ') != std::string_view::npos)
        (looks_numeric(number_in(cell, fields_.splitter().layout().numbers())) ? column.has_number
                                                                               : column.has_text) =
            true;
      out.append('\t');
      ++index;
    });
    out.append('\n');
  }

  /// Consumes the first row of `rows`, and returns it with its cells padded.
  std::string_view lay_out(std::string_view& rows) {
    constexpr size_t kGap = 2;
    line_.clear();
    size_t owed = 0;
    for (size_t index = 0; rows.front() != '\n'; ++index) {
      const std::string_view cell = rows.substr(0, rows.find('\t'));
      rows.remove_prefix(cell.size() + 1);
      const Column& column = columns_[index];
      const size_t padding = column.width - columns(cell);
      const bool is_right = column.has_number && !column.has_text;
      if (is_right) owed += padding;
      if (!cell.empty()) line_.append(std::exchange(owed, 0), ' ');
      line_.append(cell);
      owed += kGap + (is_right ? 0 : padding);
    }
    rows.remove_prefix(1);
    return line_.view();
  }

  Fields fields_;
  std::vector<Column> columns_;
  Buffer rows_;
  Buffer line_;
};

}  // namespace

Aggregate align(const std::optional<std::string>& list, Layout& layout) {
  return {.start =
              [fields = list ? Fields(*list, layout) : Fields::all(layout)](size_t max_record) {
                return std::make_unique<AlignAggregator>(fields, max_record);
              },
          .holds_rows = true};
}

}  // namespace tstr::ops
