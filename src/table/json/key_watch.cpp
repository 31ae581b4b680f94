#include "table/json/key_watch.h"

#include <algorithm>

namespace tstr::json {
namespace {

// Listing keys is slow, and a field may really be rare, so only some are listed.
constexpr size_t kMostRecordsListed = 1000;
constexpr size_t kMostKeysListed = 100;
constexpr size_t kDeepestListed = 3;

}  // namespace

void KeyWatch::expect(size_t index, const std::string& name) {
  if (index < expected_) return;
  expected_ = index + 1;
  unseen_.emplace_back(index, name);
}

void KeyWatch::take(std::span<const Member> members, std::span<const std::string_view> values) {
  std::erase_if(unseen_, [&](const auto& column) { return !values[column.first].empty(); });
  if (++records_ <= kMostRecordsListed && is_waiting()) note_keys(members, "", 1);
}

void KeyWatch::note_keys(std::span<const Member> members, const std::string& prefix, size_t depth) {
  Buffer scratch;
  for (const Member& member : members) {
    const std::string path = cat(prefix, member.name(scratch));
    std::vector<Member> inner;
    if (member.value.starts_with('{') && depth < kDeepestListed) list_members(member.value, inner);
    if (!inner.empty()) {
      note_keys(inner, path + '.', depth + 1);
    } else if (keys_.size() < kMostKeysListed) {
      keys_.insert(path);
    }
  }
}

void KeyWatch::merge(const KeyWatch& other) {
  if (other.records_ == 0) return;
  std::erase_if(unseen_, [&](const auto& column) {
    return std::ranges::find(other.unseen_, column) == other.unseen_.end();
  });
  records_ += other.records_;
  keys_.insert(other.keys_.begin(), other.keys_.end());
}

std::optional<InputWarning> KeyWatch::warning() const {
  if (unseen_.empty() || records_ == 0) return std::nullopt;
  std::string names;
  for (const auto& [index, name] : unseen_) names += cat(names.empty() ? "" : " or ", quote(name));
  std::string keys;
  for (const std::string& key : keys_)
    keys += cat(keys.empty() ? "; the keys include " : ", ", quote(key));
  return InputWarning{
      {"no record that reaches this step has the field ", names, keys, Problem::kUnknownKey}};
}

}  // namespace tstr::json
