#include "awk/values/format_string.h"

#include <algorithm>
#include <utility>

#include "util/text_parser.h"
#include "value/number.h"

namespace tstr::awk {
namespace {

class FormatParser : TextParser {
 public:
  FormatParser(std::string_view text, FormatString& format) : TextParser(text), format_(format) {}

  void parse() {
    while (true) {
      format_.tail += take(rest_.find('%'));
      if (rest_.empty()) return;
      const char* const start = take(1).data();
      FormatString::Piece piece;
      const std::optional<size_t> position = take_position();
      const char letter = read_specifier(piece);
      if (letter == '%') {
        format_.tail += '%';
      } else if (std::string_view("cdiouxXaAeEfFgGs").find(letter) == std::string_view::npos) {
        format_.tail.append(start, rest_.data());
      } else {
        piece.conversion.letter = letter;
        piece.is_bare = rest_.data() == start + 2;
        piece.argument = argument_at(position);
        piece.before = std::exchange(format_.tail, {});
        format_.pieces.push_back(std::move(piece));
      }
    }
  }

 private:
  std::string_view next_digits() const {
    return rest_.substr(0, rest_.find_first_not_of("0123456789"));
  }

  size_t take_count() {
    const std::string_view digits = take(next_digits().size());
    return digits.empty() ? 0 : static_cast<size_t>(IntegerText{false, 10, digits}.clamped());
  }

  /// Reads the N$ that chooses an argument.
  std::optional<size_t> take_position() {
    if (next_digits().empty() || !rest_.substr(next_digits().size()).starts_with('$'))
      return std::nullopt;
    const size_t position = take_count();
    if (position == 0) fail("invalid format: argument positions start at 1, as in %1$s");
    take(1);
    return position;
  }

  size_t argument_at(std::optional<size_t> position) {
    if (is_positional_.value_or(position.has_value()) != position.has_value())
      fail(
          "invalid format: cannot mix numbered conversions (%1$s) with unnumbered ones (%s); "
          "number all of them or none");
    is_positional_ = position.has_value();
    const size_t number = position.value_or(format_.arity + 1);
    format_.arity = std::max(format_.arity, number);
    return number - 1;
  }

  /// Reads up to the conversion's letter and returns it, or returns NUL at the end of the format.
  char read_specifier(FormatString::Piece& piece) {
    Conversion& conversion = piece.conversion;
    std::string sizes;
    for (bool has_point = false; !rest_.empty();) {
      const char c = rest_[0];
      if (c >= '1' && c <= '9') {
        conversion.width = take_count();
        continue;
      }
      take(1);
      if (c == '*') {
        piece.width_argument = argument_at(take_position());
      } else if (c == '.' && !std::exchange(has_point, true)) {
        read_precision(piece);
      } else if (std::string_view("hjlLtz").find(c) != std::string_view::npos) {
        // The sizes of C's integers mean nothing here, but gawk does not allow one twice.
        if (sizes.find(c) != std::string::npos) return c;
        sizes += c;
      } else if (has_point || (c != '\'' && !conversion.set_flag(c))) {
        return c;
      }
    }
    return '\0';
  }

  void read_precision(FormatString::Piece& piece) {
    if (eat('*')) {
      piece.precision_argument = argument_at(take_position());
    } else if (eat('-')) {
      take_count();
    } else {
      piece.conversion.precision = take_count();
    }
  }

  FormatString& format_;
  std::optional<bool> is_positional_;
};

}  // namespace

FormatString::FormatString(std::string_view text) { FormatParser(text, *this).parse(); }

}  // namespace tstr::awk
