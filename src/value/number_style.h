// Reads numbers as tables write them, with a decimal point or comma and perhaps grouped digits.
#pragma once

#include <string>
#include <string_view>

#include "value/decimal.h"

namespace tstr {

/// Whether `text` is a number with this decimal mark, grouped or not. If so, `plain` gets it as Tcl
/// writes it.
bool normalize_number(std::string_view text, char mark, std::string& plain);

/// With either mark.
bool looks_numeric(std::string_view text);

/// Hears of numbers such as 1.250, which have another value with the other decimal mark.
class AmbiguityListener {
 public:
  virtual ~AmbiguityListener() = default;
  virtual void note_ambiguous(std::string_view number) = 0;
};

struct NumberStyle {
  char mark = '.';
  bool groups = false;
  bool is_guessed = false;                ///< Whether nothing bears the mark out.
  AmbiguityListener* listener = nullptr;  ///< If set, it hears of each ambiguous number read.

  /// Returns whether `text` is a number. Fails if it is one only with the other mark, or if the
  /// mark is a guess and it is another number with the other.
  bool read(std::string_view text, Decimal& number) const {
    if (listener != nullptr) [[unlikely]]
      return read_and_report(text, number);
    return read_quietly(text, number);
  }

  /// The same, but it returns false only for blank text, and fails for any other. The error names
  /// `problem`, unless the text would be a number in another style.
  bool expect(std::string_view text, Decimal& number, Problem problem) const {
    return read(text, number) || refuse_unless_blank(text, problem);
  }

 private:
  bool read_quietly(std::string_view text, Decimal& number) const {
    return (mark == '.' && !is_guessed && number.assign(text)) ||
           (groups && read_grouped(text, number));
  }
  bool read_and_report(std::string_view text, Decimal& number) const;
  bool read_grouped(std::string_view text, Decimal& number) const;
  static bool refuse_unless_blank(std::string_view text, Problem problem);
};

}  // namespace tstr
