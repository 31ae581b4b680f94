// Decompresses gzip, zstd, xz and bzip2. Any other source passes through unchanged.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "io/source.h"

namespace tstr {

/// Limits the window size, and so the memory, that a compressed file can demand.
constexpr unsigned kLargestWindowBits = 27;

/// The common interface to zlib, zstd, liblzma and libbz2.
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

struct Compression {
  std::string_view name;
  std::string_view command;  ///< Writes a file of this format, decompressed, to standard output.
  std::unique_ptr<Codec> (*make_codec)() = nullptr;

  bool is_supported() const { return make_codec != nullptr; }
};

/// Returns the format that `bytes` start with, or null if they do not look compressed.
const Compression* compression_of(std::string_view bytes);

class Decompressor final : public Source {
 public:
  explicit Decompressor(Source& packed) : packed_(packed) {}

  /// If the data is damaged, this fails only after it has returned all the text before the damage.
  size_t read(std::span<char> into) override;
  bool is_ready() const override { return packed_.is_ready(); }

 private:
  void find_format();
  bool refill();
  void unpack(std::span<char>& room);

  Source& packed_;
  std::string bytes_;
  std::string_view unread_;
  bool has_ended_ = false;
  bool is_format_known_ = false;
  const Compression* format_ = nullptr;
  std::unique_ptr<Codec> codec_;
  bool is_in_member_ = false;
  std::string pending_error_;
};

}  // namespace tstr
