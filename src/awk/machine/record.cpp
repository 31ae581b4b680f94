#include "awk/machine/record.h"

namespace tstr::awk {

void Record::detach() {
  if (!line_.is_view()) return;
  const char* const old_text = line_.text().data();
  line_.set_text(line_.text(), line_.kind());
  if (views_.text() == old_text) views_.move_to(line_.text().data());
}

void Record::load_slowly(size_t index, Value& result) {
  const bool is_edited = split_ == Split::kEdited;
  if (is_edited && is_assigned(index - 1)) return result.borrow(edits_[index - 1].value);
  if (index > (is_edited ? intact_ : count())) {
    result = Value::constant("", Value::Kind::kMissingField);
    return;
  }
  const std::string_view field = views_[index - 1];
  if (field.size() < kLong) return result.set_view(field, Value::Kind::kInput);
  edit(index).set_text(field, Value::Kind::kInput);
  result.borrow(edit(index));
}

void Record::start_editing() {
  if (split_ == Split::kEdited) return;
  intact_ = count_ = count();
  ++generation_;
  split_ = Split::kEdited;
}

Value& Record::edit(size_t index) {
  start_editing();
  if (index > edits_.size()) edits_.resize(index);
  edits_[index - 1].generation = generation_;
  return edits_[index - 1].value;
}

void Record::store(size_t index, const Value& value) {
  if (index > 0) {
    reserve(index);
    whole_ = Whole::kStale;
    return edit(index).assign(value);
  }
  forget_fields();
  if (value.holds_text()) {
    if (value.text().size() >= kLong) return line_.share(value);
    assigned_text_.clear();
    append_short(value.text(), assigned_text_);
    return line_.set_view(assigned_text_.view(), value.kind());
  }
  // The fields come from the text of a number, but $0 stays a number.
  Buffer scratch;
  line_.set_text(formatter_.text(value, scratch));
  rebuilt_.assign(value);
  whole_ = Whole::kRebuilt;
}

void Record::set_count(size_t count) {
  start_editing();
  reserve(count);
  count_ = count;
  intact_ = std::min(intact_, count);
  edits_.resize(std::min(edits_.size(), count));
  whole_ = Whole::kStale;
}

void Record::reserve(size_t count) {
  if (count == 0 || count <= this->count()) return;
  if (count > kMostFields)
    fail("a record cannot be extended to more than ", kMostFields, " fields");
  start_editing();
  count_ = count;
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
  for (size_t index = 0; index < count_;) {
    if (index > 0) append_short(output_separator_, rebuilt_text_);
    if (is_assigned(index)) {
      formatter_.append(edits_[index++].value, rebuilt_text_);
    } else if (index < intact_) {
      append_short(take_unchanged(index), rebuilt_text_);
    } else {
      ++index;
    }
  }
  const std::string_view text = rebuilt_text_.view();
  text.size() < kLong ? rebuilt_.set_view(text, Value::Kind::kString) : rebuilt_.set_text(text);
  whole_ = Whole::kRebuilt;
}

/// Returns a field, along with the unassigned ones after it that OFS already separates from it.
std::string_view Record::take_unchanged(size_t& index) const {
  const std::string_view first = views_[index];
  const char* end = first.data() + first.size();
  while (++index < intact_ && output_separator_.size() == 1 && !is_assigned(index)) {
    const std::string_view field = views_[index];
    if (field.data() != end + 1 || *end != output_separator_[0]) break;
    end = field.data() + field.size();
  }
  return {first.data(), end};
}

}  // namespace tstr::awk
