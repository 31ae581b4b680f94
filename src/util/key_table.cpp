#include "util/key_table.h"

#include "util/keyed_hash.h"
#include "util/message.h"

namespace tstr {

KeyTable::Hashed::Hashed(std::string_view key) : text(key), hash(keyed_hash(key)) {}

size_t KeyTable::add(std::string_view key) { return add(Hashed(key)); }

size_t KeyTable::add_new(const Hashed& key) {
  const size_t number = size();
  if (number == UINT32_MAX) fail("there are more than ", number, " distinct keys");
  keys_.push_back(key.text);
  slots_.insert(Slot{key.hash, static_cast<uint32_t>(number)});
  return number;
}

std::vector<size_t> KeyTable::add_all(const std::vector<Hashed>& keys) {
  // Finding a key takes three loads, each of which needs the one before: its slot, the offset of
  // its text, and the text. Each is started kAhead keys before the next. Until a key is added, its
  // element of `numbers` holds a guess.
  std::vector<size_t> numbers(keys.size(), kAbsent);
  constexpr size_t kMostThatFitInCache = 30'000;
  const size_t end_of_prefetching = size() > kMostThatFitInCache ? keys.size() : 0;
  for (size_t i = 0; i < keys.size(); ++i) {
    if (i + 3 * kAhead < end_of_prefetching) {
      prefetch(keys[i + 3 * kAhead]);
      if (const auto slot = slots_.find(AnyKey{keys[i + 2 * kAhead].hash}); slot != slots_.end())
        keys_.prefetch_offset(numbers[i + 2 * kAhead] = slot->number);
      if (const size_t guess = numbers[i + kAhead]; guess != kAbsent)
        __builtin_prefetch(keys_[guess].data());
    }
    numbers[i] = add(keys[i]);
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
