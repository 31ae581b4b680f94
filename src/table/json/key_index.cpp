#include "table/json/key_index.h"

#include "table/json/members.h"
#include "table/json/values.h"
#include "util/short_text.h"

namespace tstr::json {

std::string_view KeyIndex::text_from_value(const Key& key) const {
  const std::string_view rest(key.name + key.size + 1, record_.data() + record_.size());
  return rest.substr(skip_spaces(rest, skip_spaces(rest, 0) + 1));
}

std::string_view KeyIndex::value_of(const Key& key) const {
  return first_value(text_from_value(key));
}

/// The keys from `begin` to `end` are all those in one object, whose own keys have this `depth`.
KeyIndex::Found KeyIndex::search(size_t begin, size_t end, uint32_t depth,
                                 std::string_view path) const {
  for (size_t size = path.size(); size != std::string_view::npos;
       size = path.substr(0, size).rfind('.')) {
    const auto is_wanted = [&](const Key& key) {
      return key.size == size && key.depth == depth &&
             are_equal({key.name, size}, {path.data(), size});
    };
    size_t next = end;
    while (next > begin && !is_wanted(keys_[next - 1])) --next;
    if (next == begin) continue;
    const Key& key = keys_[next - 1];
    if (size == path.size()) return {&key, true};
    if (text_from_value(key)[0] == '[') return {nullptr, false};
    size_t sibling = next;
    while (sibling < end && keys_[sibling].depth > depth) ++sibling;
    const Found found = search(next, sibling, depth + 1, path.substr(size + 1));
    if (found.key != nullptr || !found.is_known) return found;
  }
  return {nullptr, true};
}

}  // namespace tstr::json
