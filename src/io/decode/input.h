// The first stage of reading: decompresses, removes any byte-order mark and converts to UTF-8.
#pragma once

#include <optional>

#include "io/decode/decompressor.h"
#include "io/decode/encoding.h"
#include "io/input_options.h"
#include "io/source.h"

namespace tstr {

bool starts_with_bom(std::string_view bytes);

/// Reads a source as UTF-8 without a byte-order mark.
class Input {
 public:
  /// If `must_encode_back`, text that would not be written back as the same bytes is an error.
  Input(Source& source, const InputOptions& options, bool must_encode_back);

  const Encoding& encoding() const { return encoding_; }
  /// The format of an input that is compressed but is not being decompressed; otherwise null.
  const Compression* compression() const { return compression_; }

  /// Appends more text, or returns false at the end. Fails only after returning all the valid text.
  bool read(Buffer& out);
  void set_read_size(size_t size) { read_size_ = size; }

 private:
  bool read_bytes(Buffer& out);
  bool find_bom();
  void check_round_trip(std::string_view bytes, std::string_view text);

  std::unique_ptr<Decompressor> decompressor_;
  Source& source_;
  const Compression* compression_ = nullptr;
  Encoding encoding_;
  bool ended_ = false;
  size_t read_size_;
  Buffer bytes_;  // Bytes that were read but not yet returned.
  std::optional<Decoder> decoder_;
  bool is_decoded_ = false;
  std::optional<Message> pending_error_;

  std::optional<Encoder> encoder_;
  Buffer original_;  // Input bytes that have not yet been compared with `encoded_`.
  Buffer encoded_;   // The decoded text, encoded again.
};

}  // namespace tstr
