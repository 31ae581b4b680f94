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
  Buffer scratch;
  line_.set_text(formatter_.text(value, scratch));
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
  rebuilt_text_.clear();
  const std::string_view line = line_.text();
  for (const Value& value : values_) {
    if (&value != values_.data()) append_short(output_separator_, rebuilt_text_);
    if (const std::optional<size_t> at = value.offset_in(line)) {
      rebuilt_text_.append_slice(line, *at, *at + value.text().size());
    } else {
      formatter_.append(value, rebuilt_text_);
    }
  }
  const std::string_view text = rebuilt_text_.view();
  text.size() < kLong ? rebuilt_.set_view(text, Value::Kind::kString) : rebuilt_.set_text(text);
  whole_ = Whole::kRebuilt;
}

}  // namespace tstr::awk
