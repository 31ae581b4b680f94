#include "ops/scope.h"

namespace tstr {
namespace {

Edit scoped(const Edit& edit, const Fields& fields, Layout& layout) {
  const auto apply = [apply = edit.apply, fields = fields, &layout, inner = Buffer(0)](
                         std::string_view record, Buffer& out) mutable {
    if (inner.limit() != out.limit()) inner = Buffer(out.limit());
    layout.record = record;
    size_t substitutions = 0;
    fields.append_edited(record, layout.formulas, out, [&](std::string_view text) {
      inner.clear();
      const Edited edited = apply(text, inner);
      substitutions += edited.substitutions;
      return edited.text;
    });
    return Edited{out.view(), substitutions};
  };
  // The decimal separator of a number that the step computed is known, not inferred.
  const auto note_computed = [fields, &layout](TableFormat& format) {
    fields.for_each_column(layout.width(), [&](size_t column) {
      if (column < format.borrows_decimal_mark.size()) format.borrows_decimal_mark[column] = false;
    });
  };
  return Edit{.apply = apply,
              .only = edit.only,
              .update_format = edit.makes_new_rows ? note_computed : decltype(edit.update_format)(),
              .may_refuse = edit.may_refuse,
              .order = edit.order,
              .most_substitutions = edit.most_substitutions,
              .deferred_error = edit.deferred_error};
}

Test scoped(const Test& test, const Fields& fields, Layout& layout) {
  Test result{.inverted = test.inverted, .order = test.order};
  result.passes = [test, fields = fields, &layout](std::string_view record) mutable {
    layout.record = record;
    if (test.order != Order::kAny) return test.passes(fields.key(record));
    bool all = true;
    fields.for_each_index(
        record, [&](size_t index) { all = all && test.passes(fields.splitter().text(index)); },
        [&](bool /*is_single*/) { all = all && test.passes(""); });
    return all;
  };
  return result;
}

OneToMany scoped(const OneToMany& one_to_many, const Fields& fields, Layout& /*layout*/) {
  const auto apply = [apply = one_to_many.apply, fields = fields](
                         std::string_view record, Buffer& scratch, const Emit& emit) mutable {
    fields.for_each_index(
        record, [&](size_t index) { apply(fields.splitter().text(index), scratch, emit); },
        [](bool /*is_single*/) {});
  };
  return OneToMany{.apply = apply, .sets_status = one_to_many.sets_status};
}

class FieldAggregator final : public Aggregator {
 public:
  FieldAggregator(const Aggregate& aggregate, size_t max_record, Fields fields)
      : inner_(aggregate.start(max_record)), fields_(std::move(fields)) {}

  void add(std::string_view /*input*/, std::string_view record) override {
    fields_.for_each_index(
        record, [&](size_t index) { inner_->add(fields_.splitter().text(index), record); },
        [](bool /*is_single*/) {});
  }

  void merge(Aggregator& later) override {
    inner_->merge(*static_cast<FieldAggregator&>(later).inner_);
  }
  bool update_format(TableFormat& format) override { return inner_->update_format(format); }
  void finish(const Emit& emit) override { inner_->finish(emit); }

 private:
  std::unique_ptr<Aggregator> inner_;
  Fields fields_;
};

Aggregate scoped(const Aggregate& aggregate, const Fields& fields, Layout& /*layout*/) {
  const auto start = [aggregate, fields](size_t max_record) {
    return std::make_unique<FieldAggregator>(aggregate, max_record, fields);
  };
  return {.start = start, .merges = aggregate.merges, .adds_up = aggregate.adds_up};
}

}  // namespace

Operation on_fields(const Operation& operation, std::string_view list, Layout& layout) {
  const Fields fields(list, layout);
  return std::visit([&](const auto& inner) -> Operation { return scoped(inner, fields, layout); },
                    operation);
}

Edit on_cells(const Edit& edit, Layout& layout) {
  if (layout.format().is_json) {
    Edit result = edit;
    result.update_format = [](const TableFormat& format) {
      if (format.is_json)
        fail("an edit cannot change a whole JSON record", Problem::kEditNeedsField);
    };
    return result;
  }
  Edit result = scoped(edit, Fields::all(layout), layout);
  result.apply = [on_row = result.apply, on_text = edit.apply, &layout](std::string_view record,
                                                                        Buffer& out) {
    return (layout.format().csv ? on_row : on_text)(record, out);
  };
  return result;
}

Edit with_unit_check(const Edit& edit, Layout& layout) {
  Edit result = edit;
  result.apply_to_lines = nullptr;
  result.apply = [apply = edit.apply, &layout](std::string_view record, Buffer& out) {
    layout.units.start_edit();
    const Edited edited = apply(record, out);
    layout.units.finish_edit(record, edited.text);
    return edited;
  };
  return result;
}

Edit with_line_ends_of_input(const Edit& edit) {
  Edit result = edit;
  result.apply_to_piece = nullptr;
  result.apply = [apply = edit.apply](std::string_view input, Buffer& out) {
    const Edited edited = apply(input, out);
    const std::string_view line_end = line_end_of(input);
    if (line_end == "\n") return edited;
    Buffer converted(out.limit());
    append_with_line_end(edited.text, line_end, converted);
    out.swap(converted);
    return Edited{out.view(), edited.substitutions};
  };
  return result;
}

}  // namespace tstr
