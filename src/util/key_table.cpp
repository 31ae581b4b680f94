#include "util/key_table.h"

#include "util/keyed_hash.h"
#include "util/message.h"

namespace tstr {

KeyTable::Hashed::Hashed(std::string_view key) : text(key), hash(keyed_hash(key)) {}

size_t KeyTable::add(std::string_view key) { return add(Hashed(key)); }

size_t KeyTable::find_or_add(const Hashed& key) {
  const size_t next = size();
  const auto add_slot = [&](const auto& construct) {
    construct(Slot{key.hash, static_cast<uint32_t>(next)});
  };
  const size_t number = slots_.lazy_emplace(Sought{key.hash, key.text, *this}, add_slot)->number;
  if (number < next) return number;
  if (number == UINT32_MAX) fail("there are more than ", number, " distinct keys");
  keys_.push_back(key.text);
  return number;
}

std::vector<size_t> KeyTable::add_all(const std::vector<Hashed>& keys) {
  // Finding a key takes three loads, each of which needs the one before: its slot, the offset of
  // its text, and the text. Each is started kAhead keys before the next. Until a key is added, its
  // element of `numbers` holds a guess.
  std::vector<size_t> numbers(keys.size(), kAbsent);
  constexpr size_t kMostThatFitInCache = 30'000;
  const size_t known = size();
  const size_t end_of_prefetching = known > kMostThatFitInCache ? keys.size() : 0;
  for (size_t i = 0; i < keys.size(); ++i) {
    if (i + 3 * kAhead < end_of_prefetching) prefetch(keys[i + 3 * kAhead]);
    // A new key needs only its slot, so guessing is wasted if nearly all the keys are new.
    if (i + 2 * kAhead < end_of_prefetching && size() - known < i - i / 8) {
      if (const auto slot = slots_.find(AnyKey{keys[i + 2 * kAhead].hash}); slot != slots_.end())
        keys_.prefetch_offset(numbers[i + 2 * kAhead] = slot->number);
      if (const size_t guess = numbers[i + kAhead]; guess != kAbsent)
        __builtin_prefetch(keys_[guess].data());
    }
    numbers[i] = find_or_add(keys[i]);
  }
  return numbers;
}

std::vector<size_t> KeyTable::add_all(const KeyTable& other) {
  std::vector<Hashed> keys;
  keys.reserve(other.size());
  for (size_t number = 0; number < other.size(); ++number) keys.emplace_back(other[number]);
  return add_all(keys);
}

}  // namespace tstr
