#include "ops/scope.h"
#include "scan/line_ends.h"

namespace tstr {
namespace {

Operation scoped(const Edit& edit, const Fields& fields) {
  const auto apply = [apply = edit.apply, fields = fields, inner = Buffer(0)](
                         std::string_view record, Buffer& out) mutable {
    if (inner.limit() != out.limit()) inner = Buffer(out.limit());
    const char* done = record.data();
    size_t substitutions = 0;
    for (const std::string_view field : fields.in_record_order(record)) {
      inner.clear();
      const Edited edited = apply(field, inner);
      substitutions += edited.substitutions;
      out.append({done, field.data()});
      out.append(edited.text);
      done = field.data() + field.size();
    }
    out.append({done, record.data() + record.size()});
    return Edited{out.view(), substitutions};
  };
  return Edit{.apply = apply,
              .only = edit.only,
              .may_refuse = edit.may_refuse,
              .order = edit.order,
              .restarts_with_input = edit.restarts_with_input};
}

Operation scoped(const Test& test, const Fields& fields) {
  Test result{.inverted = test.inverted, .order = test.order};
  result.passes = [test, fields = fields](std::string_view record) mutable {
    if (test.order != Order::kAny) return test.passes(fields.key(record));
    bool all = true;
    fields.for_each(
        record, [&](std::string_view field) { all = all && test.passes(field); },
        [&](bool /*is_single*/) { all = all && test.passes(""); });
    return all;
  };
  return result;
}

Operation scoped(const Expand& expand, const Fields& fields) {
  const auto apply = [apply = expand.apply, fields = fields](
                         std::string_view record, Buffer& scratch, const Emit& emit) mutable {
    fields.for_each(
        record, [&](std::string_view field) { apply(field, scratch, emit); },
        [](bool /*is_single*/) {});
  };
  return Expand{.apply = apply, .sets_status = expand.sets_status};
}

class FieldGatherer final : public Gatherer {
 public:
  FieldGatherer(const Gather& gather, size_t max_record, Fields fields)
      : inner_(gather.start(max_record)),
        takes_keys_(gather.takes_keys),
        fields_(std::move(fields)) {}

  void add(std::string_view /*subject*/, std::string_view record) override {
    fields_.for_each(
        record, [&](std::string_view field) { inner_->add(field, record); },
        [&](bool is_single) {
          if (is_single && takes_keys_) inner_->add("", record);
        });
  }

  void finish(const Emit& emit) override { inner_->finish(emit); }

 private:
  std::unique_ptr<Gatherer> inner_;
  bool takes_keys_;
  Fields fields_;
};

Operation scoped(const Gather& gather, const Fields& fields) {
  return Gather{[gather, fields](size_t max_record) {
    return std::make_unique<FieldGatherer>(gather, max_record, fields);
  }};
}

}  // namespace

Operation on_fields(const Operation& operation, const Fields& fields) {
  return std::visit([&](const auto& inner) { return scoped(inner, fields); }, operation);
}

Edit with_line_ends_of_subject(const Edit& edit) {
  Edit result = edit;
  result.apply_to_piece = nullptr;
  result.apply = [apply = edit.apply](std::string_view subject, Buffer& out) {
    const Edited edited = apply(subject, out);
    const std::string_view line_end = line_end_of(subject);
    if (line_end == "\n") return edited;
    Buffer converted(out.limit());
    append_with_line_end(edited.text, line_end, converted);
    out.swap(converted);
    return Edited{out.view(), edited.substitutions};
  };
  return result;
}

}  // namespace tstr
