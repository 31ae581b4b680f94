// A source as it was before gzip, zstd or xz compressed it. One that is none of them passes
// through.
#pragma once

#include <memory>
#include <string>

#include "io/source.h"

namespace tstr {

/// The name of the format that `bytes` start as, or nothing.
std::string_view compression_of(std::string_view bytes);

class Codec;

class Decompressor final : public Source {
 public:
  explicit Decompressor(Source& packed);
  ~Decompressor() override;

  /// It fails only once all before the damage is given.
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
  std::string_view format_;
  std::unique_ptr<Codec> codec_;
  bool is_in_member_ = false;
  std::string fault_;
};

}  // namespace tstr
