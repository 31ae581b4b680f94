// Reads numbers as tables write them, with a decimal point or comma and perhaps grouped digits
// or a unit.
#pragma once

#include <string>
#include <string_view>

#include "value/decimal.h"
#include "value/units.h"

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

/// Is told about numbers such as 95%, each of which is `text` as a whole.
class UnitListener {
 public:
  virtual ~UnitListener() = default;
  virtual void note_unit(std::string_view text, const Quantity& quantity) = 0;
  /// `text` is not a number in the style that is in use, and that has affected a result.
  virtual void note_unread(std::string_view text) = 0;
};

struct NumberStyle {
  char mark = '.';
  bool groups = false;
  bool is_guessed = false;  ///< True if nothing in the input confirms `mark`.
  bool reads_units = false;
  bool is_json = false;                   ///< True if `mark` cannot be changed.
  AmbiguityListener* listener = nullptr;  ///< If set, it is told of each ambiguous number.
  UnitListener* unit_listener = nullptr;

  /// Whether it reads any numbers other than those in Tcl's syntax.
  bool is_extended() const { return groups || reads_units; }

  /// Returns whether `text` is a number. Fails if it is a number only with the other decimal
  /// separator, or if `mark` is a guess and the other separator would give a different value.
  bool read(std::string_view text, Decimal& number) const {
    return read_without_unit(text, number) || (reads_units && read_with_unit(text, number));
  }

  /// For a caller that carries on if read() returns false.
  void note_unread(std::string_view text) const {
    if (unit_listener != nullptr && !reads_units) unit_listener->note_unread(text);
  }

  /// Like read(), but returns false only for blank text, and fails for any other non-number. The
  /// error names `problem`, unless the text would be a number in another style.
  bool expect(std::string_view text, Decimal& number, Problem problem) const {
    return read(text, number) || refuse_unless_blank(text, problem);
  }

 private:
  bool read_without_unit(std::string_view text, Decimal& number) const {
    if (listener != nullptr) [[unlikely]]
      return read_and_report(text, number);
    return read_quietly(text, number);
  }
  bool read_quietly(std::string_view text, Decimal& number) const {
    return (mark == '.' && !is_guessed && number.assign(text)) ||
           (groups && read_grouped(text, number));
  }
  bool read_and_report(std::string_view text, Decimal& number) const;
  bool read_grouped(std::string_view text, Decimal& number) const;
  bool read_with_unit(std::string_view text, Decimal& number) const;
  bool refuse_unless_blank(std::string_view text, Problem problem) const;
};

/// Returns the text without its unit, if it has one and the style reads units.
std::string number_in(std::string_view text, const NumberStyle& style);

}  // namespace tstr
