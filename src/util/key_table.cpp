#include "util/key_table.h"

#include "util/keyed_hash.h"
#include "util/message.h"

namespace tstr {

KeyTable::Hashed::Hashed(std::string_view key) : text(key), hash(keyed_hash(key)) {}

size_t KeyTable::add(const Hashed& key) {
  if (const size_t found = find(key); found != kAbsent) return found;
  const size_t number = size();
  if (number == UINT32_MAX) fail("there are more than ", number, " distinct keys");
  keys_.push_back(key.text);
  slots_.insert(Slot{key.hash, static_cast<uint32_t>(number)});
  return number;
}

std::vector<size_t> KeyTable::add_all(const std::vector<Hashed>& keys) {
  std::vector<size_t> numbers(keys.size());
  for (size_t i = 0; i < keys.size(); ++i) {
    if (i + kAhead < keys.size()) prefetch(keys[i + kAhead]);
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
