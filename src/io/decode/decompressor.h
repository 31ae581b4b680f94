// Decompresses gzip, zstd, xz and bzip2. Any other source passes through unchanged.
#pragma once

#include <memory>
#include <string>

#include "io/source.h"

namespace tstr {

class Codec;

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
  explicit Decompressor(Source& packed);
  ~Decompressor() override;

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
