// Parses a printf-style format string, as Tcl's `format` does, and applies it to arguments.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "util/buffer.h"
#include "value/number_style.h"

namespace tstr {

enum class PrecisionUnit : uint8_t { kCharacters, kBytes };
enum class IntegerSize : uint8_t { k16Bits, k64Bits, kAny };

/// One `%` conversion, such as %5d.
struct Conversion {
  char letter = 's';
  bool left = false;
  bool plus = false;
  bool space = false;
  bool zeros = false;
  bool alternate = false;
  IntegerSize size = IntegerSize::k64Bits;
  PrecisionUnit unit = PrecisionUnit::kCharacters;
  size_t width = 0;
  std::optional<size_t> precision;

  /// Returns false if `flag` is not one of the characters that can follow the %.
  bool set_flag(char flag);
  /// The base in which it writes an integer.
  int base() const;

  /// Reads `argument` as Tcl would for this letter.
  void append(std::string_view argument, Buffer& out) const;
  /// These take a number that suits the letter, and that needs no parsing.
  void append_digits(bool is_negative, std::string_view digits, Buffer& out) const;
  void append_unsigned(uint64_t number, Buffer& out) const;
  void append_double(double number, Buffer& out) const;
};

/// How to read numeric arguments that are not in Tcl's syntax.
struct FormatNumbers {
  NumberStyle style;
  bool truncates = false;  ///< If true, %d accepts a fraction and never wraps, as in awk.
};

class Format {
 public:
  explicit Format(std::string_view format, PrecisionUnit unit = PrecisionUnit::kCharacters);

  /// How many arguments it needs.
  size_t arity() const { return arity_; }

  /// The text that it writes, with `placeholder(index)` in place of each argument.
  std::string outline(const std::function<std::string(size_t argument)>& placeholder) const;

  void append(std::span<const std::string_view> arguments, Buffer& out,
              const FormatNumbers& numbers = {}) const;

 private:
  /// Literal text, and the conversion that follows it.
  struct Piece {
    std::string before;
    Conversion conversion;
    bool width_from_argument = false;
    bool precision_from_argument = false;
    size_t first_argument = 0;
  };

  static void parse_specifier(std::string_view& rest, Piece& piece);

  std::vector<Piece> pieces_;
  std::string tail_;
  size_t arity_ = 0;
};

}  // namespace tstr
