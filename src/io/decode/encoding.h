// Converts between UTF-8 and every encoding that ICU knows. A character that cannot be converted is
// an error; it is never replaced or dropped.
#pragma once

#include <string>
#include <string_view>

#include "io/decode/converter.h"
#include "util/buffer.h"

namespace tstr {

struct Encoding {
  std::string name = "UTF-8";
  bool has_bom = false;  ///< Whether a byte-order mark comes first.

  /// Looks up an encoding by any of its names. Fails if ICU does not know it.
  static Encoding named(const std::string& name);

  /// Whether the two are the same encoding, even if their names differ.
  bool is_alias_of(const Encoding& other) const;

  bool is_utf8() const { return name == "UTF-8"; }
  bool is_unicode_form() const {
    return is_utf8() || name.starts_with("UTF-16") || name.starts_with("UTF-32");
  }
};

class Decoder {
 public:
  explicit Decoder(const Encoding& encoding) : converter_(encoding.name) {}

  /// Appends `bytes` as UTF-8; an empty `bytes` ends the input. Returns false at invalid data.
  bool decode(std::string_view bytes, Buffer& out);

 private:
  Converter converter_;
  std::u16string units_;
};

class Encoder {
 public:
  explicit Encoder(const Encoding& encoding) : name_(encoding.name), converter_(name_) {}

  /// Fails, and appends nothing, if the encoding cannot hold some character of `text`.
  void encode(std::string_view text, Buffer& out) { convert(text, false, out); }

  /// Appends what brings a stateful encoding back to its initial state.
  void finish(Buffer& out) {
    if (has_begun_) convert({}, true, out);
  }

 private:
  void convert(std::string_view text, bool is_last, Buffer& out);

  std::string name_;
  bool has_begun_ = false;  // Some encodings start with a header, even if no text follows.
  Converter converter_;
  std::u16string units_;
};

}  // namespace tstr
