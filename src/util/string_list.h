// Holds many strings in one buffer, which takes far less time and memory than a vector of strings.
#pragma once

#include <string_view>
#include <vector>

#include "util/buffer.h"

namespace tstr {

class StringList {
 public:
  void push_back(std::string_view text) {
    bytes_.append(text);
    starts_.push_back(bytes_.size());
  }

  size_t size() const { return starts_.size() - 1; }
  /// The result stays valid until the next push_back().
  std::string_view operator[](size_t index) const {
    return {bytes_.view().data() + starts_[index], starts_[index + 1] - starts_[index]};
  }
  void prefetch_offset(size_t index) const { __builtin_prefetch(&starts_[index]); }
  /// The strings from `index` on, run together.
  std::string_view text_from(size_t index) const { return bytes_.view().substr(starts_[index]); }

 private:
  Buffer bytes_;
  std::vector<size_t> starts_{0};
};

}  // namespace tstr
