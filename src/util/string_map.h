// A hash map with string keys that can look up a string_view without copying it.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace tstr {

struct StringHash {
  using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name.
  size_t operator()(std::string_view text) const { return std::hash<std::string_view>()(text); }
};

template <typename Value>
using StringMap = std::unordered_map<std::string, Value, StringHash, std::equal_to<>>;

}  // namespace tstr
