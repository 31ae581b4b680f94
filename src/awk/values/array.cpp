#include "awk/values/array.h"

#include <algorithm>
#include <bit>

#include "util/keyed_hash.h"

namespace tstr::awk {
namespace {

constexpr size_t kFewestSlots = 8;
constexpr size_t kLongText = 256;

uint32_t hash_of(const Key& key) {
  return key.is_long() ? keyed_hash(key.long_text())
                       : keyed_hash(key.packed().first, key.packed().second);
}

}  // namespace

Array::Array(size_t depth) : depth_(static_cast<uint32_t>(depth)) {
  if (depth >= kDeepest) fail("arrays are nested more than ", kDeepest, " levels deep");
}

[[gnu::always_inline]] inline Array::Slot& Array::slot_for(const Key& key, uint32_t hash) {
  for (size_t at = hash;; ++at) {
    Slot& slot = slots_[at & (slots_.size() - 1)];
    if (slot.entry == kEmpty) return slot;
    if (slot.hash != hash) continue;
    const PackedKey& other = keys_[slot.entry];
    if (other.second == key.packed().second &&
        (key.is_long() ? other.long_text(*long_keys_) == key.long_text()
                       : other.first == key.packed().first))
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
  return slot.entry == kEmpty ? nullptr : &values_[slot.entry];
}

Value& Array::find_or_add(const Key& key) {
  if (!is_hashed()) {
    is_tentative_ = false;
    if (values_.empty()) {
      first_ = key.packed().first;
      starts_with_integer_ = key.is_small_integer();
    }
    if (key.is_integer() && key.packed().first == first_ + values_.size())
      return values_.emplace_back();
    switch_to_hashing();
  }
  const uint32_t hash = hash_of(key);
  const Slot& slot = slot_for(key, hash);
  return slot.entry == kEmpty ? add(key, hash) : values_[slot.entry];
}

[[gnu::noinline]] Value& Array::add(const Key& key, uint32_t hash) {
  if (size() == 0) starts_with_integer_ = key.is_small_integer();
  if (4 * values_.size() >= 3 * slots_.size()) make_room();
  keys_.push_back(stored(key));
  free_slot(hash) = {hash, static_cast<uint32_t>(values_.size())};
  return values_.emplace_back();
}

PackedKey Array::stored(const Key& key) {
  if (!key.is_long()) return key.packed();
  if (!long_keys_) long_keys_ = std::make_shared<Buffer>();
  const size_t offset = long_keys_->size();
  long_keys_->append(key.long_text());
  return {offset, key.packed().second};
}

[[gnu::noinline]] void Array::switch_to_hashing() {
  slots_.assign(std::max(kFewestSlots, std::bit_ceil(2 * values_.size())), {});
  keys_.reserve(values_.size());
  for (uint32_t entry = 0; entry < values_.size(); ++entry) {
    const Key key(static_cast<int64_t>(first_ + entry));
    const uint32_t hash = hash_of(key);
    free_slot(hash) = {hash, entry};
    keys_.push_back(key.packed());
  }
}

/// Drops the deleted entries, and resizes the table so that it is at most half full.
void Array::make_room() {
  constexpr size_t kMostElements = size_t{1} << 30;
  if (size() >= kMostElements) fail("an array has more than ", kMostElements, " elements");
  const std::vector<uint32_t> moved_to = drop_deleted();
  const std::vector<Slot> old =
      std::exchange(slots_, std::vector<Slot>(std::max(kFewestSlots, std::bit_ceil(2 * size()))));
  for (const Slot& slot : old) {
    if (slot.entry != kEmpty)
      free_slot(slot.hash) = {slot.hash, moved_to.empty() ? slot.entry : moved_to[slot.entry]};
  }
}

/// Returns the new index of each entry, or nothing if none has moved.
std::vector<uint32_t> Array::drop_deleted() {
  if (std::exchange(deleted_, 0) == 0) return {};
  const std::shared_ptr<const Buffer> old_keys = std::move(long_keys_);
  std::vector<uint32_t> moved_to(keys_.size());
  uint32_t kept = 0;
  for (size_t entry = 0; entry < keys_.size(); ++entry) {
    if (keys_[entry].tag() == PackedKey::kDeleted) continue;
    keys_[kept] = stored({keys_[entry], old_keys.get()});
    swap(values_[kept], values_[entry]);
    moved_to[entry] = kept++;
  }
  keys_.resize(kept);
  values_.resize(kept);
  return moved_to;
}

void Array::erase(const Key& key) {
  if (!is_hashed()) {
    const Value* const found = find(key);
    if (found == nullptr) return;
    if (found == &values_.back()) return values_.pop_back();
    switch_to_hashing();
  }
  Slot& slot = slot_for(key, hash_of(key));
  if (slot.entry == kEmpty) return;
  keys_[slot.entry] = {};
  values_[slot.entry] = {};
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
  drop_elements();
  if (kept_text_.holds_text() && kept_text_.text().size() >= kLongText) kept_text_ = {};
}

void Array::drop_elements() {
  values_.clear();
  keys_.clear();
  long_keys_.reset();
  slots_.clear();
  deleted_ = 0;
  is_tentative_ = false;
}

void Array::assign_pieces(const FieldSpans& pieces) {
  if (is_hashed()) drop_elements();
  first_ = 1;
  starts_with_integer_ = true;
  is_tentative_ = false;
  values_.resize(pieces.size());
  for (size_t i = 0; i < pieces.size(); ++i) {
    values_[i].set_view(pieces[i], Value::Kind::kInput);
    // A long piece gets its own storage, so that it can be shared instead of being copied.
    if (pieces[i].size() >= kLongText || !values_[i].offset_in(kept_text_.text()))
      values_[i].set_text(pieces[i], Value::Kind::kInput);
  }
}

KeyList Array::keys() const {
  KeyList list{.long_keys = long_keys_, .starts_with_integer = starts_with_integer_};
  list.keys.reserve(size());
  if (is_hashed()) {
    std::remove_copy(keys_.begin(), keys_.end(), std::back_inserter(list.keys), PackedKey());
    list.sort_if_integers();
  } else {
    for (size_t i = 0; i < size(); ++i) list.keys.push_back({first_ + i, PackedKey::kInteger});
  }
  return list;
}

}  // namespace tstr::awk
