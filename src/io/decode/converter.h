// Wraps an ICU charset converter, and corrects it where ICU's table differs from real files.
#pragma once

#include <memory>
#include <span>
#include <string>

struct UConverter;

namespace tstr {

class Converter {
 public:
  /// Fails if ICU has no such encoding. Unconvertible characters are errors, and are not replaced.
  explicit Converter(const std::string& name);

  UConverter* get() const { return converter_.get(); }
  /// ICU's own name for it.
  std::string_view name() const;
  bool operator==(const Converter& other) const {
    return name() == other.name() && after_decoding_ == other.after_decoding_;
  }

  /// These correct what ICU has decoded, and prepare what it is to encode.
  void after_decoding(std::span<char16_t> units) const;
  void before_encoding(std::span<char16_t> units) const;

 private:
  struct Close {
    void operator()(UConverter* converter) const;
  };

  void correct(char16_t in_icu, char16_t right);
  void swap_characters(char16_t in_icu, char16_t right);
  void follow_jis(std::string_view plain_name);

  std::unique_ptr<UConverter, Close> converter_;
  // Each holds the replacement for a UTF-16 unit at its index. Units past its end do not change.
  std::u16string after_decoding_;
  std::u16string before_encoding_;
};

}  // namespace tstr
