#include "awk/values/value.h"

#include <algorithm>
#include <new>

#include "awk/values/array.h"

namespace tstr::awk {
namespace {

std::string describe_mismatch(std::string_view name, bool is_array) {
  return is_array ? cat(name, " is an array, but is used here as a single value")
                  : cat(name, " is a single value, but is used here as an array");
}

}  // namespace

void fail_text_too_long() {
  fail("a string would be longer than ", kLongestText, " bytes, which is the limit");
}

TypeMismatch::TypeMismatch(const Value& value)
    : Failure(describe_mismatch("this", value.is_array())),
      address_(&value),
      is_array_(value.is_array()) {}

std::string TypeMismatch::message_for(std::string_view name) const {
  return describe_mismatch(name, is_array_);
}

Value::Block& Value::Block::make(size_t least_capacity) {
  if (least_capacity > kLongestText) fail_text_too_long();
  // malloc() gives out multiples of 16 bytes, and keeps 8 of them.
  const size_t bytes = (sizeof(Block) + least_capacity + 23) / 16 * 16 - 8;
  return *new (::operator new(bytes)) Block{0, static_cast<uint32_t>(bytes - sizeof(Block)), 0};
}

void Value::drop_reference() {
  if (kind_ == Kind::kArray) {
    if (--payload_.array->references_ == 0) delete payload_.array;
  } else if (--block().references == 0) {
    ::operator delete(&block());
  }
}

void Value::own(Block& block, size_t size, Kind kind) {
  if (storage_ != Storage::kOwned || payload_.characters != block.characters()) {
    const char* const characters = block.characters();
    ++block.references;
    release();
    payload_.characters = characters;
  }
  size_ = static_cast<uint32_t>(size);
  kind_ = kind;
  storage_ = Storage::kOwned;
}

void Value::set_in_new_block(std::string_view text, Kind kind) {
  Block& target = Block::make(text.size());
  target.append(text);
  own(target, text.size(), kind);
}

void Value::set_extended(const Value& start, std::string_view rest) {
  const size_t size = start.size_ + rest.size();
  Block* target = &start.block();
  if (target->used != start.size_ || size > target->capacity) {
    target = &Block::make(std::max(size, std::min(kLongestText, size + start.size_ / 2)));
    target->append(start.text());
  }
  target->append(rest);
  own(*target, size, Kind::kString);
}

void Value::share_storage(const Value& other) {
  if (other.kind_ == Kind::kArray) {
    ++other.payload_.array->references_;
    release();
    return copy_bits(other);
  }
  // Copying a short text lets both values keep a block that they can overwrite later.
  constexpr size_t kShort = 128;
  if (other.storage_ == Storage::kView ||
      (other.size_ <= kShort && can_overwrite_with(other.size_)))
    return set_text(other.text(), other.kind_);
  own(other.block(), other.size_, other.kind_);
}

void Value::assign_with_arrays(const Value& other) {
  if (other.is_array()) throw TypeMismatch(other);
  if (is_array()) throw TypeMismatch(*this);
  *this =
      other.kind_ == Kind::kArray || other.kind_ == Kind::kUntyped ? unassigned() : Value(other);
}

bool Value::is_array() const { return kind_ == Kind::kArray && !payload_.array->is_tentative_; }

double Value::array_as_number() const {
  if (is_array()) throw TypeMismatch(*this);
  return 0;
}

void Value::make_array(size_t depth) {
  if (kind_ != Kind::kUntyped) throw TypeMismatch(*this);
  payload_.array = new Array(depth);
  kind_ = Kind::kArray;
  storage_ = Storage::kOwned;
}

void Value::reset_array() {
  Array& array = *payload_.array;
  if (array.references_ > 1 || array.depth() > 0) {
    *this = {};
  } else {
    array.clear();
    array.is_tentative_ = true;
  }
}

void Value::make_tentative_array(size_t depth) {
  if (kind_ == Kind::kUntyped) to_array(depth).is_tentative_ = true;
}

}  // namespace tstr::awk
