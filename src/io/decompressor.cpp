#include "io/decompressor.h"

#include <algorithm>
#include <array>

#include "io/codecs.h"

namespace tstr {
namespace {

struct Compression {
  std::string_view name;
  std::string_view magic;
  std::unique_ptr<Codec> (*make_codec)();
};

constexpr std::array<Compression, 4> kCompressions{{
    {"gzip", "\x1F\x8B\x08", gzip_codec},
    {"zstd", "\x28\xB5\x2F\xFD", zstd_codec},
    {"zstd", "\x50\x2A\x4D\x18", zstd_codec},  // A frame to skip, with which pzstd starts.
    {"xz", {"\xFD\x37zXZ\0", 6}, xz_codec},
}};

const Compression* find_compression(std::string_view bytes) {
  const auto* const found =
      std::find_if(kCompressions.begin(), kCompressions.end(),
                   [&](const Compression& one) { return bytes.starts_with(one.magic); });
  return found == kCompressions.end() ? nullptr : found;
}

}  // namespace

std::string_view compression_of(std::string_view bytes) {
  const Compression* const compression = find_compression(bytes);
  return compression == nullptr ? "" : compression->name;
}

Decompressor::Decompressor(Source& packed) : packed_(packed) {}
Decompressor::~Decompressor() = default;

/// Keeps what is unread, which is never more than the start of a magic number.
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
  const auto could_grow_into = [&](const Compression& one) {
    return one.magic.size() > unread_.size() && one.magic.starts_with(unread_);
  };
  while (std::any_of(kCompressions.begin(), kCompressions.end(), could_grow_into) && refill()) {
  }
  if (const Compression* const compression = find_compression(unread_)) {
    format_ = compression->name;
    codec_ = compression->make_codec();
  }
  is_format_known_ = true;
}

/// As far as the bytes at hand go.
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
  for (std::span<char> room = into; fault_.empty();) {
    try {
      unpack(room);
    } catch (const Error& error) {
      fault_ = error.what();
    }
    if (room.size() < into.size()) return into.size() - room.size();
    if (!fault_.empty() || refill()) continue;
    if (!is_in_member_) return 0;
    fault_ =
        cat("its ", format_, " data is cut short here; fetch it again, or wait until it is whole");
  }
  fail(fault_);
}

}  // namespace tstr
