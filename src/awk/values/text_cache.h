// Remembers what was built from a text at run time, such as a pattern or a format.
#pragma once

#include <memory>
#include <vector>

#include "util/keyed_hash.h"
#include "util/string_map.h"

namespace tstr::awk {

template <typename Built>
class TextCache {
 public:
  size_t size() const { return built_.size(); }

  /// Calls `build` if the text is new. The reference is valid until the next call.
  const std::shared_ptr<Built>& get(std::string_view text, auto build) {
    if (last_ != nullptr && last_->first == text) return last_->second;
    auto found = built_.find(text);
    if (found == built_.end()) {
      std::shared_ptr<Built> made = build();
      // Dropping one entry at random keeps most of them useful, in whatever order they are needed.
      if (built_.size() >= kMost) {
        const auto victim = keyed_hash(text) % kMost;
        built_.erase(keys_[victim]);
        keys_[victim] = text;
      } else {
        keys_.emplace_back(text);
      }
      found = built_.emplace(text, std::move(made)).first;
    }
    last_ = &*found;
    return found->second;
  }

 private:
  static constexpr size_t kMost = 1000;

  StringMap<std::shared_ptr<Built>> built_;
  std::vector<std::string> keys_;
  const std::pair<const std::string, std::shared_ptr<Built>>* last_ = nullptr;
};

}  // namespace tstr::awk
