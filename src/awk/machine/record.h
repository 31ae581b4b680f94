// The current record, $0, and its fields.
//
// The record and its fields are views into the input. It is split only when a field is needed, and
// only as far as the program ever looks. After a field is assigned, $0 is rebuilt only when it is
// needed.
#pragma once

#include "awk/machine/field_rule.h"
#include "awk/values/formatter.h"

namespace tstr::awk {

class Record {
 public:
  /// Assigning to a field or to NF cannot make a record longer than this.
  static constexpr size_t kMostFields = 10'000'000;
  /// A text this long gets its own storage, so that it can be shared instead of being copied again
  /// and again, for example as the argument of a function.
  static constexpr size_t kLong = 4096;

  /// Splitting stops after `fields_wanted` fields, unless more are asked for.
  Record(const Formatter& formatter, size_t fields_wanted)
      : formatter_(formatter), fields_wanted_(fields_wanted) {}

  /// `text` must stay valid until the next record is set, or detach() is called.
  [[gnu::always_inline]] void set_from_input(std::string_view text) {
    if (text.size() < kLong) {
      line_.set_view(text, Value::Kind::kInput);
    } else {
      line_.set_text(text, Value::Kind::kInput);
    }
    forget_fields();
  }
  void detach();

  /// Sets `result` to a temporary copy of a field, or of the record if `index` is 0.
  [[gnu::always_inline]] void load(size_t index, Value& result) {
    if (index == 0) return result.borrow(whole());
    if (split_ == Split::kNot) split(fields_wanted_);
    if (split_ == Split::kEdited || index > views_.size()) return load_slowly(index, result);
    const std::string_view field = views_[index - 1];
    field.size() < kLong ? result.set_view(field, Value::Kind::kInput) : load_slowly(index, result);
  }
  /// Does the same for $(NF - skipped) without splitting, or returns false if it cannot.
  bool load_from_end(size_t skipped, Value& result) const {
    if (split_ >= Split::kFully || line_.text().size() >= kLong) return false;
    const std::optional<std::string_view> field = rule_.find_from_end(line_.text(), skipped);
    if (field) result.set_view(*field, Value::Kind::kInput);
    return field.has_value();
  }
  void store(size_t index, const Value& value);

  [[gnu::always_inline]] size_t count() {
    if (split_ < Split::kFully) split(SIZE_MAX);
    return split_ == Split::kEdited ? count_ : views_.size();
  }
  void set_count(size_t count);
  /// Adds empty fields if there are fewer than `count`, but leaves $0 as it is.
  void reserve(size_t count);

  /// These two affect only later records and later assignments.
  void set_rule(FieldRule rule);
  void set_output_separator(std::string_view separator);

  /// Rebuilds $0 if a field has been assigned.
  const Value& whole() {
    if (whole_ == Whole::kOriginal) return line_;
    if (whole_ == Whole::kStale) rebuild();
    return rebuilt_;
  }

 private:
  /// An edit of an earlier record is ignored, but its memory is used again.
  struct Edit {
    Value value;
    size_t generation = 0;
  };
  enum class Split : uint8_t { kNot, kPartly, kFully, kEdited };
  enum class Whole : uint8_t { kOriginal, kStale, kRebuilt };

  void forget_fields() {
    split_ = Split::kNot;
    whole_ = Whole::kOriginal;
  }
  [[gnu::always_inline]] void split(size_t most) {
    rule_.split(line_.text(), most, views_);
    split_ = views_.size() < most ? Split::kFully : Split::kPartly;
  }
  void load_slowly(size_t index, Value& result);
  void start_editing();
  /// Here `index` counts from 1, and in the private functions after it from 0.
  Value& edit(size_t index);
  bool is_assigned(size_t index) const {
    return index < edits_.size() && edits_[index].generation == generation_;
  }
  void rebuild();
  std::string_view take_unchanged(size_t& index) const;

  const Formatter& formatter_;
  size_t fields_wanted_;
  FieldRule rule_;
  std::string output_separator_ = " ";

  Value line_ = Value::constant("", Value::Kind::kMissingField);
  Split split_ = Split::kNot;
  Whole whole_ = Whole::kOriginal;
  FieldSpans views_;
  // These are used once the record is edited. A field that is not in `edits_` comes from `views_`
  // if it is one of the first `intact_`, and is otherwise empty.
  std::vector<Edit> edits_;
  size_t generation_ = 0;
  size_t intact_ = 0;
  size_t count_ = 0;
  Value rebuilt_;
  Buffer rebuilt_text_;
  Buffer assigned_text_;
};

}  // namespace tstr::awk
