// The content of a variable, an array element or a register: a number, a text or an array.
//
// Reading a field or an element copies nothing, because a temporary value can refer to text that it
// does not own. The compiler makes sure that nothing changes that text before the value is used.
// Storing a value makes it independent.
#pragma once

#include <cstdint>
#include <cstring>
#include <new>
#include <string_view>
#include <utility>

#include "awk/values/numbers.h"
#include "util/message.h"
#include "util/short_text.h"

namespace tstr::awk {

class Array;
class Value;

constexpr size_t kLongestText = (size_t{1} << 31) - 1;
[[noreturn]] void fail_text_too_long();

/// Thrown when an array is used as a scalar, or a scalar as an array.
class TypeMismatch : public Failure {
 public:
  explicit TypeMismatch(const Value& value);
  /// Describes the mistake, given the name of the variable.
  std::string message_for(std::string_view name) const;
  const Value* address() const { return address_; }

 private:
  const Value* address_;
  bool is_array_;
};

class Value {
 public:
  enum class Kind : uint8_t {
    kNumber,
    kUnassigned,  ///< Both 0 and "".
    kUntyped,     ///< The same, but it can still become an array.
    kString,
    kInput,       ///< Text from outside the program. If it looks like a number, it compares as one.
    kIntegerKey,  ///< A key that compares as a number, but is otherwise a string.
    kMissingField,  ///< An empty string, for which typeof() says "unassigned".
    kPattern,       ///< The number of a PatternConstant, as an argument of a built-in function.
    kArray,
  };

  Value() = default;
  explicit Value(double number) : payload_{number}, kind_(Kind::kNumber) {}
  Value(std::string_view text, Kind kind) { set_text(text, kind); }
  Value(const Value& other) { share(other); }
  Value(Value&& other) noexcept { take_from(other); }
  Value& operator=(const Value& other) = delete;
  Value& operator=(Value&& other) noexcept {
    release();
    take_from(other);
    return *this;
  }
  ~Value() { release(); }

  friend void swap(Value& a, Value& b) noexcept {
    std::swap(a.payload_, b.payload_);
    std::swap(a.size_, b.size_);
    std::swap(a.kind_, b.kind_);
    std::swap(a.storage_, b.storage_);
  }

  /// `text` must outlive the value and all its copies.
  static Value constant(std::string_view text, Kind kind = Kind::kString) {
    Value value;
    value.set_view(text, kind);
    value.storage_ = Storage::kNone;
    return value;
  }
  static Value unassigned() { return {Kind::kUnassigned, 0}; }
  static Value pattern(size_t index) { return {Kind::kPattern, index}; }

  /// A copy of a scalar that shares no count of references with it, so another thread can use it.
  /// This value must not change while the copy is in use.
  Value as_constant() const { return holds_text() ? constant(text(), kind_) : Value(*this); }

  Kind kind() const { return kind_; }
  bool holds_number() const { return kind_ <= Kind::kUntyped; }
  bool holds_text() const { return kind_ >= Kind::kString && kind_ <= Kind::kMissingField; }
  bool is_one_byte() const { return size_ == 1 && holds_text(); }
  /// False for a tentative array; see make_tentative_array().
  bool is_array() const;

  /// These three may be called only for the matching kind.
  double number() const { return payload_.number; }
  std::string_view text() const { return {payload_.characters, size_}; }
  size_t pattern_index() const { return size_; }

  double to_number() const {
    if (holds_number()) return number();
    return holds_text() ? numeric_value(text()) : array_as_number();
  }
  /// If the value compares as a number, sets `value` to it. Returning an optional was slower.
  bool compares_as_number(double& value) const {
    if (kind_ == Kind::kInput || kind_ == Kind::kIntegerKey) return read_as_number(text(), value);
    if (holds_text()) return false;
    value = to_number();
    return true;
  }
  bool is_true() const {
    if (holds_number()) return number() != 0;
    double value = 0;
    return kind_ != Kind::kIntegerKey && compares_as_number(value) ? value != 0 : size_ > 0;
  }

  /// An untyped value becomes an empty array. `depth` is the number of arrays around this value.
  Array& to_array(size_t depth = 0) {
    if (kind_ != Kind::kArray) make_array(depth);
    return *payload_.array;
  }
  const Array& array() const { return *payload_.array; }
  /// Call this before passing a value to a function that may use it as an array. An untyped value
  /// becomes an array, which still acts as an untyped value until it is first changed.
  void make_tentative_array(size_t depth = 0);

  /// Makes the value act as an untyped one. An array is emptied and kept, to be used again.
  void reset() {
    if (kind_ == Kind::kArray) return reset_array();
    *this = {};
  }

  void set_number(double number) {
    release();
    storage_ = Storage::kNone;
    overwrite_number(number);
  }
  /// This is faster, but the value must already hold a number.
  void overwrite_number(double number) {
    payload_.number = number;
    kind_ = Kind::kNumber;
  }

  /// Copies `text`, which may be part of this value.
  void set_text(std::string_view text, Kind kind = Kind::kString) {
    if (!can_overwrite_with(text.size())) return set_in_new_block(text, kind);
    size_ = block().used = static_cast<uint32_t>(text.size());
    kind_ = kind;
    copy_text(text, block().characters());
  }
  /// Refers to `text` without copying it.
  [[gnu::always_inline]] void set_view(std::string_view text, Kind kind) {
    if (text.size() > kLongestText) fail_text_too_long();
    release();
    payload_.characters = text.data();
    size_ = static_cast<uint32_t>(text.size());
    kind_ = kind;
    storage_ = Storage::kView;
  }
  /// If this is a view of a part of `whole`, returns where that part starts.
  std::optional<size_t> offset_in(std::string_view whole) const {
    const size_t at = reinterpret_cast<uintptr_t>(payload_.characters) -
                      reinterpret_cast<uintptr_t>(whole.data());
    return storage_ == Storage::kView && at <= whole.size() ? std::optional(at) : std::nullopt;
  }
  /// Whether it refers to text that belongs to something else, which copying the value duplicates.
  bool is_view() const { return storage_ == Storage::kView; }
  /// Whether set_extended() can be used with this value as its `start`.
  bool has_block() const { return storage_ >= Storage::kBorrowed && holds_text(); }
  /// Sets this to `start` followed by `rest`. Doing so repeatedly takes linear time.
  void set_extended(const Value& start, std::string_view rest);

  /// This is faster than std::move, because it clears only the values that own something.
  static void move_all(Value* from, size_t count, Value* to) {
    for (Value* const end = from + count; from != end; ++from, ++to) {
      to->release();
      to->copy_bits(*from);
      if (from->storage_ == Storage::kOwned) new (from) Value();
    }
  }

  /// Makes a temporary copy, which is valid only while `other` is unchanged.
  [[gnu::always_inline]] void borrow(const Value& other) {
    if (other.kind_ == Kind::kArray) return share(other);
    release();
    copy_bits(other);
    if (storage_ == Storage::kOwned) storage_ = Storage::kBorrowed;
  }
  /// Makes an independent copy of a scalar, or another reference to an array.
  [[gnu::always_inline]] void share(const Value& other) {
    if (other.storage_ != Storage::kNone) return share_storage(other);
    release();
    copy_bits(other);
  }
  /// Does what awk's assignment does. Neither value may be an array.
  [[gnu::always_inline]] void assign(const Value& other) {
    if (kind_ == Kind::kArray || other.kind_ == Kind::kArray) return assign_with_arrays(other);
    share(other);
    if (kind_ == Kind::kUntyped) kind_ = Kind::kUnassigned;
  }

 private:
  enum class Storage : uint8_t {
    kNone,      ///< A number, or text that is never freed.
    kView,      ///< Text that belongs to something else.
    kBorrowed,  ///< A Block, to which this value holds no reference.
    kOwned,     ///< A Block or an Array.
  };
  union Payload {
    double number;
    const char* characters;
    Array* array;
  };
  /// The header of a text on the heap. The values that share it can have different sizes, because
  /// the longest of them may be extended in place without the others noticing.
  struct Block {
    static Block& make(size_t least_capacity);

    char* characters() { return reinterpret_cast<char*>(this + 1); }
    void append(std::string_view text) {
      copy_text(text, characters() + used);
      used += static_cast<uint32_t>(text.size());
    }

    uint32_t references;
    uint32_t capacity;
    uint32_t used;
  };

  Value(Kind kind, size_t size) : size_(static_cast<uint32_t>(size)), kind_(kind) {}

  void copy_bits(const Value& other) {
    payload_ = other.payload_;
    size_ = other.size_;
    kind_ = other.kind_;
    storage_ = other.storage_;
  }
  void take_from(Value& other) {
    copy_bits(other);
    other.storage_ = Storage::kNone;
    other.kind_ = Kind::kUntyped;
    other.payload_.number = 0;
  }
  /// The caller must then set `storage_`.
  [[gnu::always_inline]] void release() {
    if (storage_ == Storage::kOwned) drop_reference();
  }
  void drop_reference();
  void own(Block& block, size_t size, Kind kind);
  Block& block() const {
    return *(reinterpret_cast<Block*>(const_cast<char*>(payload_.characters)) - 1);
  }
  /// A large block is not kept for a much smaller text.
  bool can_overwrite_with(size_t size) const {
    constexpr size_t kSmall = 1024;
    return storage_ == Storage::kOwned && kind_ != Kind::kArray && block().references == 1 &&
           size <= block().capacity && block().capacity <= kSmall + 2 * size;
  }
  void set_in_new_block(std::string_view text, Kind kind);
  void share_storage(const Value& other);
  void assign_with_arrays(const Value& other);
  double array_as_number() const;
  void make_array(size_t depth);
  void reset_array();

  Payload payload_{0};
  uint32_t size_ = 0;
  Kind kind_ = Kind::kUntyped;
  Storage storage_ = Storage::kNone;
};

/// The number of a register. Constants have negative numbers.
using Register = int32_t;

/// The values that are passed to a function, or printed. With only two members, this is itself
/// passed in the processor's registers.
class Arguments {
 public:
  /// `list` has a count, and then that many numbers of registers.
  Arguments(Value* registers, const Register* list) : registers_(registers), list_(list) {}

  size_t size() const { return static_cast<size_t>(list_[0]); }
  Value& operator[](size_t index) const { return registers_[register_at(index)]; }
  Register register_at(size_t index) const { return list_[index + 1]; }

 private:
  Value* registers_;
  const Register* list_;
};

}  // namespace tstr::awk
