// Compares a stream of bytes with the content of a file, one piece at a time.
#pragma once

#include <string>

#include "system/file.h"

namespace tstr {

class ContentComparer {
 public:
  /// Removes chunks from the front of `bytes` for as long as they equal the file's next bytes.
  void consume_matching(const File& file, std::string_view& bytes) {
    constexpr size_t kLargestRead = size_t{256} << 10;
    while (!bytes.empty()) {
      const std::string_view part = bytes.substr(0, kLargestRead);
      held_.resize(part.size());
      if (file.read_at(matched_size_, held_) < part.size() || held_ != part) return;
      matched_size_ += part.size();
      bytes.remove_prefix(part.size());
    }
  }

  size_t matched_size() const { return matched_size_; }

 private:
  size_t matched_size_ = 0;
  std::string held_;
};

}  // namespace tstr
