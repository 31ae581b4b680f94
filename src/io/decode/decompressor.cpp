#include "io/decode/decompressor.h"

#include <algorithm>
#include <array>

namespace tstr {
namespace {

using namespace std::string_view_literals;

/// The bytes that a format starts with. A ? stands for any byte that differs from `variable` only
/// in its low four bits.
struct Signature {
  std::string_view bytes;
  Compression format;
  char variable = '\0';

  bool agrees_with(std::string_view start) const {
    const size_t size = std::min(start.size(), bytes.size());
    return std::equal(bytes.begin(), bytes.begin() + size, start.begin(), [&](char wanted, char c) {
      return wanted == '?' ? byte_of(c) >> 4 == byte_of(variable) >> 4 : c == wanted;
    });
  }
};

constexpr auto kSignatures = std::to_array<Signature>({
    {"\x1F\x8B\x08", {"gzip", "gzip -dc", gzip_codec}},
    {"\x28\xB5\x2F\xFD", {"zstd", "zstd -dc", zstd_codec}},
    // RFC 8878 has 16 kinds of skippable frame, and a file may start with any of them.
    {"?\x2A\x4D\x18", {"zstd", "zstd -dc", zstd_codec}, '\x50'},
    {"\xFD\x37zXZ\0"sv, {"xz", "xz -dc", xz_codec}},
    // Text can start with BZh9 too, so these include the marker of the first block or of the end.
    {"BZh?1AY&SY", {"bzip2", "bzip2 -dc", bzip2_codec}, '0'},
    {"BZh?\x17rE8P\x90", {"bzip2", "bzip2 -dc", bzip2_codec}, '0'},
    {"\x5D\0\0"sv, {"lzma", "xz -dc"}},
    {"\x04\x22\x4D\x18", {"lz4", "lz4 -dc"}},
    {"\x02\x21\x4C\x18", {"lz4", "lz4 -dc"}},
    {"PK\x03\x04", {"zip", "unzip -p"}},
    {"\x1F\x9D", {"compress", "gzip -dc"}},
    {"LZIP\x01", {"lzip", "lzip -dc"}},
    {"\x89LZO\0"sv, {"lzop", "lzop -dc"}},
    {"7z\xBC\xAF\x27\x1C", {"7z", "7z x -so"}},
});

}  // namespace

const Compression* compression_of(std::string_view bytes) {
  const auto* const found =
      std::find_if(kSignatures.begin(), kSignatures.end(), [&](const Signature& one) {
        return bytes.size() >= one.bytes.size() && one.agrees_with(bytes);
      });
  return found == kSignatures.end() ? nullptr : &found->format;
}

/// Reads more input. It keeps the unread bytes, which are at most the start of a magic number.
bool Decompressor::refill() {
  constexpr size_t kReadSize = size_t{64} << 10;
  if (has_ended_) return false;
  const std::string kept(unread_);
  bytes_.resize(kReadSize);
  kept.copy(bytes_.data(), kept.size());
  const size_t count = packed_.read(std::span(bytes_).subspan(kept.size()));
  unread_ = {bytes_.data(), kept.size() + count};
  has_ended_ = count == 0;
  return !has_ended_;
}

void Decompressor::find_format() {
  const auto could_grow_into = [&](const Signature& one) {
    return one.bytes.size() > unread_.size() && one.agrees_with(unread_);
  };
  while (std::any_of(kSignatures.begin(), kSignatures.end(), could_grow_into) && refill()) {
  }
  format_ = compression_of(unread_);
  if (format_ != nullptr && format_->is_supported()) codec_ = format_->make_codec();
  is_format_known_ = true;
}

/// Decompresses into `room` until it is full or the bytes read so far run out.
void Decompressor::unpack(std::span<char>& room) {
  while (!room.empty()) {
    // Tapes and xz pad with zeros between members.
    if (!is_in_member_)
      unread_.remove_prefix(std::min(unread_.find_first_not_of('\0'), unread_.size()));
    if (!is_in_member_ && unread_.empty()) return;
    const bool had_bytes = !unread_.empty();
    is_in_member_ = !codec_->unpack(unread_, room);
    if (!had_bytes) return;
  }
}

size_t Decompressor::read(std::span<char> into) {
  if (!is_format_known_) find_format();
  if (!codec_) {
    if (unread_.empty()) return has_ended_ ? 0 : packed_.read(into);
    const size_t count = unread_.copy(into.data(), into.size());
    unread_.remove_prefix(count);
    return count;
  }
  for (std::span<char> room = into; pending_error_.empty();) {
    try {
      unpack(room);
    } catch (const Error& error) {
      pending_error_ = error.what();
    }
    if (room.size() < into.size()) return into.size() - room.size();
    if (!pending_error_.empty() || refill()) continue;
    if (!is_in_member_) return 0;
    pending_error_ = cat("the ", format_->name,
                         " data ends unexpectedly; get a new copy of the file, or wait if it is "
                         "still being written");
  }
  fail(pending_error_);
}

}  // namespace tstr
