// A growable byte buffer with a size limit. Operations write their results into one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "util/message.h"

namespace tstr {

/// Thrown when a record would exceed the size limit.
class TooLarge : public Failure {
 public:
  explicit TooLarge(size_t limit);
};

/// Unlike std::string, it grows without clearing or copying, checks its limit before it allocates,
/// and keeps spare bytes at its end so that short copies can have a fixed size.
class Buffer {
 public:
  static constexpr size_t kUnlimited = PTRDIFF_MAX / 2;
  static constexpr size_t kSlack = 32;

  Buffer() = default;
  explicit Buffer(size_t limit) : limit_(limit) {}
  Buffer(const Buffer& other) : limit_(other.limit_) { append(other.view()); }
  Buffer(Buffer&& other) noexcept { swap(other); }
  Buffer& operator=(Buffer other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer();

  std::string_view view() const { return {data_, size_}; }
  std::string str() const { return std::string(view()); }
  char* data() { return data_; }
  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  size_t limit() const { return limit_; }

  void clear() { size_ = 0; }
  void truncate(size_t size) { size_ = size; }
  void remove_prefix(size_t count);
  void swap(Buffer& other) noexcept;

  /// Adds `count` bytes for the caller to fill. The kSlack bytes after them may be overwritten too.
  char* extend(size_t count) {
    if (count >= capacity_ - size_) [[unlikely]] {
      grow(count);
    }
    char* const start = data_ + size_;
    size_ += count;
    return start;
  }

  void append(char c) { *extend(1) = c; }
  void append(size_t count, char c) { std::memset(extend(count), c, count); }
  void append(std::string_view text) {
    if (!text.empty()) std::memcpy(extend(text.size()), text.data(), text.size());
  }

  /// Appends source[begin, end). A short slice is copied inline if `source` extends far enough.
  void append_slice(std::string_view source, size_t begin, size_t end) {
    const size_t count = end - begin;
    if (count <= kSlack && begin + kSlack <= source.size()) [[likely]] {
      std::memcpy(extend(count), source.data() + begin, kSlack);
    } else {
      append({source.data() + begin, count});
    }
  }

  void append_repeated(std::string_view text, size_t times);
  void append_integer(int64_t value);

 private:
  void grow(size_t count);

  char* data_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;  // One more than fits, so that even extend(0) yields a real pointer.
  size_t limit_ = kUnlimited;
};

}  // namespace tstr
