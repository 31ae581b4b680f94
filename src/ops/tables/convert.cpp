#include "ops/tables/convert.h"

#include "table/convert/markdown.h"

namespace tstr::ops {
namespace {

/// Returns the format of the output, which has no header yet.
TableFormat format_for(TableType type, const Layout& layout) {
  TableFormat format = layout.new_rows();
  format.become_text();
  format.is_json = type == TableType::kJson;
  if (type == TableType::kCsv || type == TableType::kTsv)
    format.csv = format.written = type == TableType::kTsv ? csv::kTsv : csv::Dialect();
  // DelimitedWriter guards the cells itself, unless they come from CSV or TSV.
  format.has_unguarded_cells &= format.csv && layout.format().csv;
  return format;
}

/// Writes rows of CSV or TSV in such a way that text stays text.
class DelimitedWriter {
 public:
  DelimitedWriter(TableType type, Layout& layout)
      : dialect_(*format_for(type, layout).csv), layout_(&layout) {}

  void write(const auto& cells, Buffer& out) {
    bool is_first = true;
    for (std::string_view text : cells) {
      if (!std::exchange(is_first, false)) out.append(dialect_.separator);
      if (!dialect_.has_quotes) text = without_tabs(text);
      layout_->format().csv ? csv::append_cell(text, dialect_, out)
                            : layout_->formulas.append_cell(text, dialect_, out);
    }
  }

  std::string header_of(const std::vector<std::string>& names) {
    Buffer header;
    write(names, header);
    return header.str();
  }

 private:
  std::string_view without_tabs(std::string_view text) {
    const auto is_special = [](char c) { return c == '\t' || c == '\n' || c == '\r'; };
    if (std::none_of(text.begin(), text.end(), is_special)) return text;
    if (!std::exchange(has_warned_, true))
      layout_->warnings.push_back(
          {{R"(TSV cannot hold a tab or a line ending in a cell, so they are written as \t, \n and \r)",
            Problem::kTabsEscaped}});
    escaped_.clear();
    for (const char c : text) escaped_ += is_special(c) ? printable({&c, 1}) : std::string(1, c);
    return escaped_;
  }

  csv::Dialect dialect_;
  Layout* layout_;
  bool has_warned_ = false;
  std::string escaped_;
};

Edit stream_to_delimited(TableType type, Layout& layout) {
  const DelimitedWriter writer(type, layout);
  Edit edit = refusing_edit([writer = writer, splitter = FieldSplitter(layout)](
                                std::string_view row, Buffer& out) mutable {
    writer.write(split_whole_row(splitter, row), out);
  });
  edit.update_format = [type, writer = writer, &layout](TableFormat& format) mutable {
    format = format_for(type, layout);
    if (layout.format().header) format.header = writer.header_of(layout.names());
  };
  return edit;
}

[[noreturn]] void fail_without_header() {
  fail("cannot write JSON without a name for each column", Problem::kNameInListWithoutHeader);
}

Edit stream_to_json(Layout& layout) {
  Edit edit = refusing_edit([splitter = FieldSplitter(layout), scratch = Buffer(), &layout](
                                std::string_view row, Buffer& out) mutable {
    if (layout.format().is_json) return out.append(layout.as_cells(row, scratch));
    layout.writer.start(out);
    for (const std::string_view text : split_whole_row(splitter, row))
      layout.writer.add({text, CellType::kNumberOrText}, out);
    layout.writer.finish(out);
  });
  edit.update_format = [&layout](TableFormat& format) {
    if (format.is_json) return;
    if (!format.header) fail_without_header();
    format = format_for(TableType::kJson, layout);
    layout.write_columns(format, layout.names(), {});
  };
  return edit;
}

class TableCollector final : public Aggregator {
 public:
  TableCollector(TableType type, Layout& layout) : type_(type), layout_(layout), table_(layout) {}

  void take_format() override { table_.take_format(); }
  void add(std::string_view /*input*/, std::string_view record) override { table_.add_row(record); }

  bool update_format(TableFormat& format) override {
    format = format_for(type_, layout_);
    if (type_ == TableType::kMarkdown) return true;
    writer_.emplace(type_, layout_);
    if (const std::vector<std::string> names = table_.names(); !names.empty())
      format.header = writer_->header_of(names);
    return true;
  }

  void finish(const Emit& emit) override {
    if (!writer_) return write_markdown(table_, emit);
    if (table_.width() == 0) return;
    Buffer row;
    table_.for_each_row([&](std::span<const std::string_view> cells) {
      row.clear();
      writer_->write(cells, row);
      emit(row.view());
    });
  }

 private:
  TableType type_;
  Layout& layout_;
  CellTable table_;
  std::optional<DelimitedWriter> writer_;
};

}  // namespace

std::vector<std::string_view> table_type_names() { return {"csv", "tsv", "json", "markdown"}; }

Operation convert(TableType type, bool has_several_inputs, Layout& layout) {
  if (type == TableType::kMarkdown ||
      (type != TableType::kJson && (has_several_inputs || layout.format().is_json)))
    return Aggregate{.start = [type, &layout](size_t /*max_record*/) {
      return std::make_unique<TableCollector>(type, layout);
    }};
  if (type == TableType::kJson && !layout.has_names()) fail_without_header();
  Edit edit = type == TableType::kJson ? stream_to_json(layout) : stream_to_delimited(type, layout);
  edit.makes_new_rows = edit.ends_lines = true;
  return edit;
}

}  // namespace tstr::ops
