// The fields of a text, as offsets. The vector loops write these directly.
#pragma once

#include <algorithm>
#include <vector>

#include "simd/vector_scan.h"

namespace tstr::awk {

class FieldSpans {
 public:
  size_t size() const { return size_; }
  std::string_view operator[](size_t index) const {
    const uint32_t* const edges = edges_.data() + index * stride_;
    const uint32_t begin = edges[0] + 2 - stride_;
    return {text_ + begin, edges[1] - begin};
  }

  /// Finds the first `most` fields, each of which ends at one of the separators.
  [[gnu::always_inline]] void split_at_each(const ByteSet& separators, std::string_view text,
                                            size_t most) {
    start(text, 1);
    size_ = list(kernels_->list_members, separators, text, most, 1);
    edges_[0] = UINT32_MAX;
    if (size_ < most) edges_[++size_] = static_cast<uint32_t>(text.size());
  }
  /// The same, but a run of separators counts as one, and a run at either end is ignored.
  [[gnu::always_inline]] void split_at_runs(const ByteSet& separators, std::string_view text,
                                            size_t most) {
    start(text, 2);
    size_ = list(kernels_->list_gaps, separators, text, 2 * std::min(most, text.size()), 0) / 2;
  }

  /// The text that the fields are part of. It can be replaced by a copy.
  const char* text() const { return text_; }
  void move_to(const char* copy) { text_ = copy; }

  /// Starts a list to which parts of `text` can be added.
  void clear(std::string_view text) { start(text, 2); }
  void push_back(std::string_view field) { insert(size_, field); }
  void push_front(std::string_view field) { insert(0, field); }

 private:
  void start(std::string_view text, uint32_t stride) {
    text_ = text.data();
    stride_ = stride;
    size_ = 0;
  }

  [[gnu::always_inline]] size_t list(auto kernel, const ByteSet& set, std::string_view text,
                                     size_t most, size_t first) {
    size_t found = 0;
    while ((found = kernel(set, text, std::min(most, room_), edges_.data() + first)) == room_)
      grow();
    return found;
  }

  [[gnu::noinline]] void grow() { edges_.resize((room_ *= 2) + kSpareOffsets + 2); }

  void insert(size_t index, std::string_view field) {
    if (2 * size_ + 2 > room_) grow();
    uint32_t* const edges = edges_.data() + 2 * index;
    std::copy_backward(edges, edges_.data() + 2 * size_, edges_.data() + 2 * size_ + 2);
    edges[0] = static_cast<uint32_t>(field.data() - text_);
    edges[1] = edges[0] + static_cast<uint32_t>(field.size());
    ++size_;
  }

  const Kernels* kernels_ = &kernels();
  const char* text_ = nullptr;
  size_t room_ = 64;  // For edges, not counting the spare ones.
  // With a stride of 2, each field has its start and its end here. With a stride of 1, it has only
  // its end, and starts one byte after the end before it.
  std::vector<uint32_t> edges_ = std::vector<uint32_t>(room_ + kSpareOffsets + 2);
  uint32_t stride_ = 2;
  size_t size_ = 0;
};

}  // namespace tstr::awk
