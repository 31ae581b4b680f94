// Wraps zlib, zstd, liblzma and libbz2 in a common interface for decompression.
#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace tstr {

/// A header cannot claim more than this for the window of earlier text.
constexpr unsigned kLargestWindowBits = 27;

class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Takes from the front of both, even if it then throws Error for damage. Returns whether that
  /// was the end of a member; the next call starts another.
  virtual bool unpack(std::string_view& packed, std::span<char>& room) = 0;
};

std::unique_ptr<Codec> gzip_codec();
std::unique_ptr<Codec> zstd_codec();
std::unique_ptr<Codec> xz_codec();
std::unique_ptr<Codec> bzip2_codec();

}  // namespace tstr
