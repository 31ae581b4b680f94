// The places of the keys in the record that was just validated. The parser passes each of them
// anyway, so a step that gets this record unchanged can find its fields without reading it again.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace tstr::json {

class KeyIndex {
 public:
  // The validator calls these as it parses an object.

  void start() {
    count_ = 0;
    is_complete_ = true;
    record_ = {};
  }
  /// `name` is the text between the quotes. The keys of the record itself have a depth of 1.
  void add(std::string_view name, size_t depth) {
    if (count_ == keys_.size() || name.size() > UINT32_MAX) return give_up();
    keys_[count_++] = {name.data(), static_cast<uint32_t>(name.size()),
                       static_cast<uint32_t>(depth)};
  }
  /// For an object that has a key with an escape in it, for example.
  void give_up() { is_complete_ = false; }

  /// Says which record that object is, for as long as its text stays where it is.
  void attach_to(std::string_view record) {
    if (is_complete_) record_ = record;
  }
  void detach() { record_ = {}; }
  bool describes(std::string_view record) const {
    return record.data() == record_.data() && record.size() == record_.size() && !record.empty();
  }

  /// Gives the same result as PathFinder::find(), or nothing if the path leads into an array.
  std::optional<std::string_view> find(std::string_view path) const {
    const auto [key, is_known] = search(0, count_, 1, path);
    if (!is_known) return std::nullopt;
    return key == nullptr ? std::string_view() : value_of(*key);
  }

 private:
  struct Key {
    const char* name;
    uint32_t size;
    uint32_t depth;
  };
  struct Found {
    const Key* key;
    bool is_known;
  };

  Found search(size_t begin, size_t end, uint32_t depth, std::string_view path) const;
  std::string_view text_from_value(const Key& key) const;
  std::string_view value_of(const Key& key) const;

  std::array<Key, 512> keys_{};
  size_t count_ = 0;
  bool is_complete_ = false;
  std::string_view record_;
};

}  // namespace tstr::json
