// Reads numbers as tables write them, with a decimal point or comma and perhaps grouped digits.
#pragma once

#include <string>
#include <string_view>

#include "value/decimal.h"

namespace tstr {

/// Whether `text` is a number with `mark` as its decimal separator. Its digits may be grouped. If
/// so, `plain` is set to the number in Tcl's syntax.
bool normalize_number(std::string_view text, char mark, std::string& plain);

/// Whether `text` is a number with either decimal separator.
bool looks_numeric(std::string_view text);

/// Is told about numbers such as 1.250, whose value depends on the decimal separator.
class AmbiguityListener {
 public:
  virtual ~AmbiguityListener() = default;
  virtual void note_ambiguous(std::string_view number) = 0;
};

struct NumberStyle {
  char mark = '.';
  bool groups = false;
  bool is_guessed = false;                ///< True if nothing in the input confirms `mark`.
  AmbiguityListener* listener = nullptr;  ///< If set, it is told of each ambiguous number.

  /// Returns whether `text` is a number. Fails if it is a number only with the other decimal
  /// separator, or if `mark` is a guess and the other separator would give a different value.
  bool read(std::string_view text, Decimal& number) const {
    if (listener != nullptr) [[unlikely]]
      return read_and_report(text, number);
    return read_quietly(text, number);
  }

  /// Like read(), but returns false only for blank text, and fails for any other non-number. The
  /// error names `problem`, unless the text would be a number in another style.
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
