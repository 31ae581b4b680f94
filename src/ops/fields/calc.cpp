#include "ops/fields/calc.h"

#include <algorithm>

#include "expr/evaluator.h"
#include "value/arithmetic.h"

namespace tstr::ops {
namespace {

/// $NF and $(NF-2) are known columns. Any other computed position could be any of them.
void watch_computed_field(const expr::Tree& tree, const expr::Node& field, Layout& layout) {
  using expr::Op;
  const expr::Node& position = tree.nodes[field.operands[0]];
  const auto operand = [&](size_t index) -> const expr::Node& {
    return tree.nodes[position.operands[index]];
  };
  if (position.op == Op::kNf) {
    layout.watch("end", FieldList::Origin::kExpression);
  } else if (position.op == Op::kSubtract && position.operands.size() == 2 &&
             operand(0).op == Op::kNf && operand(1).op == Op::kNumber &&
             operand(1).number.sign() >= 0) {
    layout.watch(cat("end-", clamped_integer(operand(1).number)), FieldList::Origin::kImplied);
  } else {
    layout.watch("1..end", FieldList::Origin::kImplied);
  }
}

class Calculator {
 public:
  Calculator(const Expression& expression, Layout& layout)
      : evaluator_(expression),
        layout_(&layout),
        splitter_(layout),
        joiner_(layout.separator().joiner()) {
    for (const std::string& name : expression->column_names)
      named_.push_back(&layout.watch_name(name));
    columns_.resize(named_.size());
    evaluator_.row().numbers = &layout.numbers();
    // Tell the layout about every column that may be read as a number.
    for (const expr::Node& node : expression->nodes) {
      if (node.op == expr::Op::kField)
        layout.watch(cat(node.index + 1), FieldList::Origin::kExpression);
      if (node.op == expr::Op::kFieldAt) watch_computed_field(*expression, node, layout);
    }
  }

  /// Loads a record, and returns its fields: at least `least` of them, if it has that many.
  std::span<const std::string_view> take(std::string_view input, std::string_view record,
                                         size_t least = 0) {
    size_t most = std::max(evaluator_.tree().most_fields, least);
    for (size_t i = 0; i < named_.size(); ++i) {
      columns_[i] = named_[i]->most - 1;
      most = std::max(most, named_[i]->most);
    }
    expr::Row& row = evaluator_.row();
    // In a table of one column, the input is the text of the cell.
    const bool is_lone_cell = splitter_.csv() && layout_->names().size() == 1;
    row.input = input;
    row.fields = splitter_.split(record, is_lone_cell ? 1 : most);
    if (is_lone_cell) row.input = row.fields[0];
    row.record = record;
    row.columns = columns_;
    row.number = layout_->number;
    row.number_in_file = layout_->number_in_file;
    row.file = layout_->file;
    return row.fields;
  }

  bool truth() { return evaluator_.truth(evaluator_.tree().roots[0].node); }

  /// Appends the value of each expression, as CSV cells if there is a `dialect`.
  void append_values(std::optional<csv::Dialect> dialect, Buffer& out) {
    evaluator_.row().max_text = out.limit();
    const std::span<const std::string_view> given = evaluator_.row().fields;
    bool is_first = true;
    for (const expr::Tree::Root& root : evaluator_.tree().roots) {
      const std::string_view value = evaluator_.text(root.node);
      if (!std::exchange(is_first, false))
        dialect ? out.append(dialect->separator) : out.append(joiner_);
      if (!dialect) {
        out.append(value);
        continue;
      }
      const bool is_input_formula =
          is_formula(value) && std::find(given.begin(), given.end(), value) != given.end();
      is_input_formula ? csv::append_cell(value, *dialect, out)
                       : layout_->formulas.append_cell(value, *dialect, out);
    }
  }

  /// Appends a record up to where a new field is to start.
  void append_kept(std::string_view record, Buffer& out) {
    const std::optional<csv::Dialect> dialect = splitter_.csv();
    if (!dialect) {
      out.append(record);
      const size_t count = evaluator_.row().fields.size();
      const size_t lacking = std::max(layout_->names().size(), count) - count;
      return out.append_repeated(joiner_, layout_->separator().text.empty() ? 1 : lacking + 1);
    }
    const size_t count = splitter_.cells_in_row();
    const std::string_view last = splitter_.as_written(count - 1);
    layout_->append_row({record.data(), last.data() + last.size()}, out);
    out.append(std::max(layout_->names().size(), count) - count + 1, dialect->separator);
  }

 private:
  expr::Evaluator evaluator_;
  Layout* layout_;
  FieldSplitter splitter_;
  std::string joiner_;
  std::vector<const FieldList*> named_;
  std::vector<size_t> columns_;
};

/// Whether a value is computed as a number. Any other may be input text that was never parsed.
bool is_arithmetic(const expr::Tree& tree, size_t root) {
  using expr::Op;
  const Op op = tree.nodes[tree.roots[root].node].op;
  return (op >= Op::kAdd && op <= Op::kPlus) || (op >= Op::kInt && op <= Op::kLog);
}

bool may_write_newline(const expr::Tree& tree, const Layout& layout) {
  return layout.separator().text.find('\n') != std::string::npos ||
         std::any_of(tree.nodes.begin(), tree.nodes.end(), [](const expr::Node& node) {
           return node.op == expr::Op::kSprintf || node.op == expr::Op::kFileName ||
                  node.text.find('\n') != std::string::npos;
         });
}

}  // namespace

Test condition(const Expression& expression, Layout& layout, SplitTarget target) {
  if (expression->roots.size() > 1)
    fail("a condition must be a single expression; use && or || instead of a comma");
  return {[calculator = Calculator(expression, layout), &layout,
           target](std::string_view input) mutable {
    calculator.take(input, target == SplitTarget::kRecords ? input : layout.record);
    return calculator.truth();
  }};
}

Edit calc(const Expression& expression, Layout& layout, SplitTarget target) {
  const auto write = [calculator = Calculator(expression, layout), &layout, target](
                         std::string_view input, Buffer& out) mutable {
    const bool is_record = target == SplitTarget::kRecords;
    calculator.take(input, is_record ? input : layout.record);
    calculator.append_values(
        is_record && layout.format().csv ? std::optional(layout.format().written) : std::nullopt,
        out);
  };
  // A block that fails is processed again, which must not count its formulas twice.
  const bool takes_blocks = !may_write_newline(*expression, layout) && !layout.format().csv;
  Edit edit = takes_blocks ? line_writing_edit("", write) : writing_edit(write);
  edit.may_refuse = edit.makes_new_rows = true;
  edit.update_format = [expression, &layout](TableFormat& format) {
    Buffer header;
    for (const expr::Tree::Root& root : expression->roots)
      layout.append_field(root.source, header.empty(), layout.separator().joiner(), header);
    format = layout.with_new_rows(header.str());
    for (size_t i = 0; i < expression->roots.size(); ++i) {
      if (is_arithmetic(*expression, i)) format.computed.insert(expression->roots[i].source);
    }
  };
  return edit;
}

Edit calc_as(const Expression& expression, const std::string& names,
             const std::optional<std::string>& input, Layout& layout) {
  const std::vector<std::string> titles =
      expression->roots.size() == 1 ? std::vector{names} : csv::texts_of(names, {});
  if (titles.size() != expression->roots.size())
    fail("expected ", expression->roots.size(), " names, one for each value, but got ",
         titles.size(), Problem::kWrongNumberOfNames);
  std::optional<Fields> fields = fields_if(input, layout);
  if (fields && !fields->is_single())
    fail("x can refer to only one field when the result is added as a new field",
         Problem::kSeveralInputFields);
  Edit edit = refusing_edit([calculator = Calculator(expression, layout), fields, &layout](
                                std::string_view record, Buffer& out) mutable {
    calculator.take(fields ? fields->key(record) : record, record,
                    layout.format().csv ? SIZE_MAX : layout.names().size());
    calculator.append_kept(record, out);
    calculator.append_values(layout.format().csv, out);
  });
  edit.update_format = [expression, titles, &layout](TableFormat& format) {
    for (size_t i = 0; format.header && i < titles.size(); ++i) {
      const std::string& title = titles[i];
      if (is_arithmetic(*expression, i)) format.computed.insert(title);
      Buffer cell;
      format.csv ? csv::append_cell(title, *format.csv, cell) : cell.append(title);
      *format.header +=
          cat(format.csv ? std::string(1, format.csv->separator) : layout.separator().joiner(),
              cell.view());
    }
  };
  return edit;
}

}  // namespace tstr::ops
