#include "awk/machine/record.h"

namespace tstr::awk {
namespace {

Value missing_field() { return Value::constant("", Value::Kind::kMissingField); }

}  // namespace

void Record::detach() {
  if (split_ >= Split::kFully) {
    make_values();
    for (Value& value : values_) value = Value(value);
  } else {
    split_ = Split::kNot;
  }
  line_ = Value(line_);
}

void Record::load_slowly(size_t index, Value& result) {
  if (index > count()) {
    result = missing_field();
    return;
  }
  make_values();
  Value& field = values_[index - 1];
  if (field.holds_text() && field.text().size() >= kLong && !field.has_block())
    field = Value(field);
  result.borrow(field);
}

void Record::make_values() {
  if (split_ == Split::kValues) return;
  values_.resize(count());
  for (size_t i = 0; i < views_.size(); ++i) values_[i].set_view(views_[i], Value::Kind::kInput);
  split_ = Split::kValues;
}

void Record::store(size_t index, const Value& value) {
  if (index > 0) {
    set_count(std::max(index, count()));
    return values_[index - 1].assign(value);
  }
  forget_fields();
  if (value.holds_text()) return line_.share(value);
  // The fields come from the text of a number, but $0 stays a number.
  line_.set_text(formatter_.text(value, scratch_));
  rebuilt_.assign(value);
  whole_ = Whole::kRebuilt;
}

void Record::set_count(size_t count) {
  make_values();
  reserve(count);
  values_.resize(count);
  whole_ = Whole::kStale;
}

void Record::reserve(size_t count) {
  if (count == 0 || count <= this->count()) return;
  if (count > kMostFields)
    fail("a record cannot be extended to more than ", kMostFields, " fields");
  make_values();
  while (values_.size() < count) values_.push_back(missing_field());
}

void Record::set_rule(FieldRule rule) {
  count();
  rule_ = std::move(rule);
}

void Record::set_output_separator(std::string_view separator) {
  whole();
  output_separator_ = separator;
}

void Record::rebuild() {
  scratch_.clear();
  for (const Value& value : values_) {
    if (&value != values_.data()) scratch_.append(output_separator_);
    formatter_.append(value, scratch_);
  }
  rebuilt_.set_text(scratch_.view());
  whole_ = Whole::kRebuilt;
}

}  // namespace tstr::awk
