// Converts character indices to byte offsets, counting either code points or grapheme clusters.
#pragma once

#include <algorithm>
#include <vector>

#include "unicode/graphemes.h"
#include "util/utf8.h"
#include "value/index.h"

namespace tstr::ops {

enum class Unit : uint8_t { kCodePoint, kGrapheme };

class CharacterIndexer {
 public:
  explicit CharacterIndexer(Unit unit) : unit_(unit) {}

  void reset(std::string_view input) {
    input_ = input;
    if (unit_ == Unit::kGrapheme) find_graphemes(input, starts_);
  }

  size_t length() const {
    return unit_ == Unit::kGrapheme ? starts_.size() - 1 : utf8::length(input_);
  }
  int64_t position(Index index) const { return index.resolve(index.from_end ? length() : 0); }

  /// Returns the byte offset of a character, clamped to the bounds of the input.
  size_t offset(int64_t position) const {
    const auto count = static_cast<size_t>(std::max<int64_t>(position, 0));
    return unit_ == Unit::kGrapheme ? starts_[std::min(count, length())]
                                    : utf8::advance(input_, 0, count);
  }

 private:
  Unit unit_;
  std::string_view input_;
  std::vector<size_t> starts_;
};

}  // namespace tstr::ops
