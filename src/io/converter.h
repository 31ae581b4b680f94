// One of ICU's converters, mended where ICU follows IBM's tables and files follow Windows's.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

struct UConverter;

namespace tstr {

class Converter {
 public:
  /// Fails if ICU has no such encoding. What it cannot convert is an error, never a substitute.
  explicit Converter(const std::string& name);

  UConverter* get() const { return converter_.get(); }
  /// ICU's own name for it.
  std::string_view name() const;
  bool operator==(const Converter& other) const {
    return name() == other.name() && mends_ == other.mends_;
  }

  /// These mend what ICU has decoded, and prepare what it is to encode.
  void after_decoding(std::span<char16_t> units) const;
  void before_encoding(std::span<char16_t> units) const;

 private:
  struct Close {
    void operator()(UConverter* converter) const;
  };

  std::unique_ptr<UConverter, Close> converter_;
  std::vector<std::pair<char16_t, char16_t>> mends_;  // ICU's and the right one: a permutation.
};

}  // namespace tstr
