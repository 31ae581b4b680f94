// Wraps zlib, zstd, liblzma and libbz2 in a common interface for decompression.
#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace tstr {

/// Limits the window size, and so the memory, that a compressed file can demand.
constexpr unsigned kLargestWindowBits = 27;

class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Advances `packed` and `room` past what it used, even if it then throws Error for damaged data.
  /// Returns true at the end of a member (one compressed stream); the next call starts another.
  virtual bool unpack(std::string_view& packed, std::span<char>& room) = 0;
};

std::unique_ptr<Codec> gzip_codec();
std::unique_ptr<Codec> zstd_codec();
std::unique_ptr<Codec> xz_codec();
std::unique_ptr<Codec> bzip2_codec();

}  // namespace tstr
