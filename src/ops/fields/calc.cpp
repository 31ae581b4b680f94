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
      : evaluator_(expression), layout_(&layout), splitter_(layout) {
    for (const std::string& name : expression->column_names)
      named_.push_back(&layout.watch_name(name));
    columns_.resize(named_.size());
    evaluator_.row().numbers = &layout.numbers();
    // Tell the layout about every column that may be read as a number.
    for (const expr::Node& node : expression->nodes) {
      if (node.op == expr::Op::kField)
        layout.watch(cat(node.index + 1), FieldList::Origin::kExpression);
      if (node.op == expr::Op::kFieldAt) watch_computed_field(*expression, node, layout);
      // The layout says whether JSON records have a number of columns.
      if (node.op == expr::Op::kNf && layout.format().is_json)
        layout.watch("end", FieldList::Origin::kImplied);
    }
  }

  const FieldSplitter& splitter() const { return splitter_; }

  /// Loads a record, and splits off at least `least` fields.
  void take(std::string_view input, std::string_view record, size_t least = 0) {
    size_t most = std::max(evaluator_.tree().most_fields, least);
    for (size_t i = 0; i < named_.size(); ++i) {
      columns_[i] = named_[i]->most - 1;
      most = std::max(most, named_[i]->most);
    }
    expr::Row& row = evaluator_.row();
    // In a table of one column, the input is the text of the cell.
    const bool is_lone_cell = layout_->has_one_column();
    row.input = input;
    row.fields = splitter_.split(record, is_lone_cell ? std::max<size_t>(most, 1) : most);
    if (is_lone_cell) row.input = row.fields[0];
    row.record = record;
    row.has_booleans = splitter_.is_json();
    row.columns = columns_;
    row.number = layout_->number;
    row.number_in_file = layout_->number_in_file;
    row.file = layout_->file;
  }

  bool truth() { return evaluator_.truth(evaluator_.tree().roots[0].node); }

  /// Adds the value of each expression to the row that the layout's writer has started.
  void add_values(Buffer& out) {
    evaluator_.row().max_text = out.limit();
    for (const expr::Tree::Root& root : evaluator_.tree().roots) {
      const auto [text, is_number] = evaluator_.value(root.node);
      if (is_number) {
        layout_->writer.add({text, CellType::kNumberOrText}, out);
      } else if (is_formula(text) && !is_field(text)) {
        layout_->writer.add({text}, layout_->formulas, out);
      } else {
        layout_->writer.add({text, splitter_.is_json() ? type_of(text) : CellType::kText}, out);
      }
    }
  }

 private:
  bool is_field(std::string_view text) {
    const std::span<const std::string_view> fields = evaluator_.row().fields;
    return std::find(fields.begin(), fields.end(), text) != fields.end();
  }

  /// A field that is used as it is keeps its type. A missing one, or arithmetic on it, gives null.
  CellType type_of(std::string_view text) const {
    if (text.data() == nullptr) return CellType::kNull;
    for (size_t index = 0; index < splitter_.size(); ++index) {
      const Cell cell = splitter_.cell(index);
      if (cell.text.data() == text.data() && cell.text.size() == text.size()) return cell.type;
    }
    return CellType::kText;
  }

  expr::Evaluator evaluator_;
  Layout* layout_;
  FieldSplitter splitter_;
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
    calculator.take(input, target == SplitTarget::kRecords ? input : layout.record);
    layout.writer.start(out);
    calculator.add_values(out);
    layout.writer.finish(out);
  };
  if (target == SplitTarget::kFields) layout.writer = RowWriter(layout.separator().joiner());
  // A block that fails is processed again, which must not count its formulas twice.
  const bool takes_blocks = !may_write_newline(*expression, layout) && !layout.format().csv;
  Edit edit = takes_blocks ? line_writing_edit("", write) : writing_edit(write);
  edit.may_refuse = edit.makes_new_rows = true;
  edit.update_format = [expression, &layout](TableFormat& format) {
    std::vector<std::string> names;
    for (const expr::Tree::Root& root : expression->roots) names.push_back(root.source);
    format = layout.new_rows();
    layout.write_columns(format, std::move(names), layout.separator().joiner());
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
                    calculator.splitter().whole_row());
    layout.writer.start_after(record, calculator.splitter(), out);
    calculator.add_values(out);
    layout.writer.finish(out);
  });
  edit.update_format = [expression, titles, &layout](TableFormat& format) {
    layout.add_columns(format, titles);
    for (size_t i = 0; format.header && i < titles.size(); ++i) {
      if (is_arithmetic(*expression, i)) format.computed.insert(titles[i]);
    }
  };
  return edit;
}

}  // namespace tstr::ops
