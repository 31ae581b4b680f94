#include "util/buffer.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <new>
#include <utility>

namespace tstr {

TooLarge::TooLarge(size_t limit)
    : Failure({"the record is larger than ", limit, " bytes", Problem::kRecordTooLarge}) {}

Buffer::~Buffer() { std::free(data_); }

void Buffer::swap(Buffer& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(size_, other.size_);
  std::swap(capacity_, other.capacity_);
  std::swap(limit_, other.limit_);
}

void Buffer::remove_prefix(size_t count) {
  size_ -= count;
  if (count > 0) std::memmove(data_, data_ + count, size_);
}

void Buffer::append_repeated(std::string_view text, size_t times) {
  if (text.empty()) return;
  if (times > limit_ / text.size()) throw TooLarge(limit_);
  const size_t total = text.size() * times;
  char* const start = extend(total);
  for (size_t done = text.copy(start, total); done < total; done *= 2) {
    std::memcpy(start + done, start, std::min(done, total - done));
  }
}

void Buffer::append_integer(int64_t value) {
  // The digits are written into the spare bytes, which are preserved if the buffer grows.
  char* const start = extend(0);
  extend(static_cast<size_t>(std::to_chars(start, start + kSlack, value).ptr - start));
}

void Buffer::grow(size_t count) {
  if (count > limit_ - size_) throw TooLarge(limit_);
  // The extra room saves moving a large buffer again when only a few more bytes are added.
  constexpr size_t kToSpare = 256;
  const size_t wanted = size_ + count + std::min(kToSpare, limit_ - size_ - count);
  const size_t room = std::min(std::max(wanted, capacity_ + capacity_ / 2), limit_) + 1;
  // realloc moves a large block by remapping its pages, so growth never holds two copies.
  void* const data = std::realloc(data_, room + kSlack);
  if (data == nullptr) throw std::bad_alloc();
  data_ = static_cast<char*>(data);
  capacity_ = room;
}

}  // namespace tstr
