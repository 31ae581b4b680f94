#include "regex/filters/tail_filter.h"

#include <algorithm>
#include <functional>

namespace tstr::regex {

std::unique_ptr<TailFilter> TailFilter::compile(const Pattern& pattern) {
  const std::vector<const Node*> items = flatten(pattern.root);
  if (pattern.dialect != Dialect::kTcl || pattern.root.contents.backref || items.empty() ||
      !items.back()->is(Assertion::kEnd))
    return nullptr;
  auto filter = std::make_unique<TailFilter>();
  std::array<bool, 256>& bytes = filter->can_be_in_match_;
  for (const CharSet& set : pattern.sets) {
    for (const auto [first, last] : set.ranges()) {
      // All the other bytes go together, so that the walk stops between two characters.
      constexpr char32_t kFirstOther = 0x80;
      std::fill(bytes.begin() + std::min(first, kFirstOther),
                last < kFirstOther ? bytes.begin() + last + 1 : bytes.end(), true);
    }
  }
  return std::all_of(bytes.begin(), bytes.end(), std::identity()) ? nullptr : std::move(filter);
}

}  // namespace tstr::regex
