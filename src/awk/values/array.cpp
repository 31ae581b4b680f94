#include "awk/values/array.h"

#include <algorithm>
#include <bit>
#include <charconv>

#include "util/keyed_hash.h"

namespace tstr::awk {
namespace {

constexpr size_t kFewestSlots = 8;

uint32_t hash_of(const Key& key) {
  return key.is_integer() ? keyed_hash(static_cast<uint64_t>(key.integer()))
                          : keyed_hash(key.text());
}

bool is_plain_integer(std::string_view text) {
  return !text.empty() && (text[0] != '0' || text.size() == 1) &&
         std::all_of(text.begin(), text.end(), ascii::is_digit);
}

bool has_key(const Value& stored, const Key& key) {
  if (!key.is_integer()) return stored.holds_text() && stored.text() == key.text();
  return stored.kind() == Value::Kind::kNumber &&
         stored.number() == static_cast<double>(key.integer());
}

/// Integers with more digits than a Key holds are kept as text.
bool is_smaller_integer(const Value& a, const Value& b) {
  if (a.holds_number()) return !b.holds_number() || a.number() < b.number();
  return !b.holds_number() &&
         std::pair(a.text().size(), a.text()) < std::pair(b.text().size(), b.text());
}

bool is_small_integer(std::string_view text) {
  int32_t number = 0;
  return is_plain_integer(text.substr(text.starts_with('-') && text != "-0" ? 1 : 0)) &&
         std::from_chars(text.begin(), text.end(), number).ec == std::errc();
}

}  // namespace

Value::Kind kind_of_key(std::string_view key, bool starts_with_integer) {
  return starts_with_integer && is_small_integer(key) ? Value::Kind::kIntegerKey
                                                      : Value::Kind::kString;
}

void Key::read_integer() {
  if (text_.size() > kMostDigits || !is_plain_integer(text_)) return;
  integer_ = 0;
  for (const char digit : text_) integer_ = integer_ * 10 + (digit - '0');
}

Array::Array(size_t depth) : depth_(static_cast<uint32_t>(depth)) {
  if (depth >= kDeepest) fail("arrays are nested more than ", kDeepest, " levels deep");
}

Array::Slot& Array::slot_for(const Key& key, uint32_t hash) {
  for (size_t at = hash;; ++at) {
    Slot& slot = slots_[at & (slots_.size() - 1)];
    if (slot.entry == kEmpty || (slot.hash == hash && has_key(entries_[slot.entry].key, key)))
      return slot;
  }
}

Array::Slot& Array::free_slot(uint32_t hash) {
  for (size_t at = hash;; ++at) {
    if (Slot& slot = slots_[at & (slots_.size() - 1)]; slot.entry == kEmpty) return slot;
  }
}

Value* Array::find_hashed(const Key& key) {
  const Slot& slot = slot_for(key, hash_of(key));
  return slot.entry == kEmpty ? nullptr : &entries_[slot.entry].value;
}

Value& Array::find_or_add(const Key& key) {
  if (size() == 0)
    starts_with_integer_ =
        key.is_integer() ? key.integer() <= INT32_MAX : is_small_integer(key.text());
  if (!is_hashed()) {
    is_tentative_ = false;
    if (list_.empty() && key.is_integer()) first_ = key.integer();
    if (key.integer() == first_ + std::ssize(list_)) return list_.emplace_back();
    switch_to_hashing();
  }
  const uint32_t hash = hash_of(key);
  Slot* slot = &slot_for(key, hash);
  if (slot->entry != kEmpty) return entries_[slot->entry].value;
  if (4 * entries_.size() >= 3 * slots_.size()) {
    make_room();
    slot = &free_slot(hash);
  }
  entries_.push_back({key.is_integer() ? Value(static_cast<double>(key.integer()))
                                       : Value(key.text(), Value::Kind::kString)});
  *slot = {hash, static_cast<uint32_t>(entries_.size() - 1)};
  return entries_.back().value;
}

void Array::switch_to_hashing() {
  slots_.assign(std::max(kFewestSlots, std::bit_ceil(2 * list_.size())), {});
  entries_.reserve(list_.size());
  for (Value& value : std::exchange(list_, {})) {
    const Key key(first_ + std::ssize(entries_));
    const uint32_t hash = hash_of(key);
    free_slot(hash) = {hash, static_cast<uint32_t>(entries_.size())};
    entries_.push_back({Value(static_cast<double>(key.integer())), std::move(value)});
  }
}

/// Drops the deleted entries, and resizes the table so that it is at most half full.
void Array::make_room() {
  constexpr size_t kMostElements = size_t{1} << 30;
  if (size() >= kMostElements) fail("an array has more than ", kMostElements, " elements");
  const std::vector<Slot> old =
      std::exchange(slots_, std::vector<Slot>(std::max(kFewestSlots, std::bit_ceil(2 * size()))));
  std::vector<uint32_t> moved_to;
  if (std::exchange(deleted_, 0) > 0) {
    moved_to.resize(entries_.size());
    uint32_t kept = 0;
    for (size_t i = 0; i < entries_.size(); ++i) {
      if (entries_[i].key.kind() != Value::Kind::kUntyped) moved_to[i] = kept++;
    }
    std::erase_if(entries_,
                  [](const Entry& one) { return one.key.kind() == Value::Kind::kUntyped; });
  }
  for (const Slot& slot : old) {
    if (slot.entry != kEmpty)
      free_slot(slot.hash) = {slot.hash, moved_to.empty() ? slot.entry : moved_to[slot.entry]};
  }
}

void Array::erase(const Key& key) {
  if (!is_hashed()) {
    const Value* const found = find(key);
    if (found == nullptr) return;
    if (found == &list_.back()) return list_.pop_back();
    switch_to_hashing();
  }
  Slot& slot = slot_for(key, hash_of(key));
  if (slot.entry == kEmpty) return;
  entries_[slot.entry] = {};
  ++deleted_;
  // Later slots of the same run move into the gap, so that no search stops there too early.
  const size_t mask = slots_.size() - 1;
  auto gap = static_cast<size_t>(&slot - slots_.data());
  for (size_t at = (gap + 1) & mask; slots_[at].entry != kEmpty; at = (at + 1) & mask) {
    if (((at - slots_[at].hash) & mask) >= ((at - gap) & mask))
      slots_[std::exchange(gap, at)] = slots_[at];
  }
  slots_[gap] = {};
  // Otherwise, listing the keys of an array that was once large would stay slow.
  if (deleted_ > kFewestSlots + 3 * size()) make_room();
}

void Array::clear() {
  list_.clear();
  entries_.clear();
  slots_.clear();
  deleted_ = 0;
  is_tentative_ = false;
}

void Array::assign_texts(std::span<const std::string_view> texts) {
  // The old elements are overwritten, so that their memory is used again.
  if (is_hashed() || is_tentative_) clear();
  first_ = 1;
  starts_with_integer_ = true;
  list_.resize(texts.size());
  for (size_t i = 0; i < texts.size(); ++i) list_[i].set_text(texts[i], Value::Kind::kInput);
}

std::vector<Value> Array::keys() const {
  std::vector<Value> keys;
  keys.reserve(size());
  for (int64_t i = 0; i < std::ssize(list_); ++i)
    keys.emplace_back(static_cast<double>(first_ + i));
  for (const Entry& entry : entries_) {
    if (entry.key.kind() != Value::Kind::kUntyped) keys.push_back(entry.key);
  }
  const auto is_integer = [](const Value& key) {
    return key.holds_number() || is_plain_integer(key.text());
  };
  if (is_hashed() && std::all_of(keys.begin(), keys.end(), is_integer))
    std::sort(keys.begin(), keys.end(), is_smaller_integer);
  return keys;
}

}  // namespace tstr::awk
