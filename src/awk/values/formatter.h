// Turns values into text: by CONVFMT, by OFMT, or by the format of printf.
#pragma once

#include "awk/values/array.h"
#include "awk/values/characters.h"
#include "awk/values/format_string.h"
#include "awk/values/text_cache.h"

namespace tstr::awk {

class Formatter {
 public:
  explicit Formatter(const Characters& characters) : characters_(characters) {}

  void set_conversion_format(std::string_view text) { conversion_format_ = FormatString(text); }
  void set_output_format(std::string_view text) { output_format_ = FormatString(text); }

  /// The value as a string. A number is written to `scratch`.
  std::string_view text(const Value& value, Buffer& scratch) const {
    if (value.holds_text()) return value.text();
    scratch.clear();
    append_non_text(value, conversion_format_, scratch);
    return scratch.view();
  }
  void append(const Value& value, Buffer& out) const {
    value.holds_text() ? append_short(value.text(), out)
                       : append_non_text(value, conversion_format_, out);
  }
  /// Appends the value as print writes it.
  void append_printed(const Value& value, Buffer& out) const {
    value.holds_text() ? append_short(value.text(), out)
                       : append_non_text(value, output_format_, out);
  }

  [[gnu::always_inline]] Key key(const Value& value, Buffer& scratch) const {
    if (value.kind() == Value::Kind::kNumber) {
      const int64_t integer = exact_integer(value.number()).value_or(-1);
      if (integer >= 0 && integer <= Key::kLargestInteger) return Key(integer);
    }
    return Key(text(value, scratch));
  }

  /// Does the work of printf. The first argument is the format.
  void format(Arguments arguments, Buffer& out);

 private:
  void append_non_text(const Value& value, const FormatString& format, Buffer& out) const;
  /// The first argument stands for the format, and is skipped.
  void apply(const FormatString& format, Arguments arguments, bool converts_number,
             Buffer& out) const;
  const FormatString& parsed_format(Arguments arguments);
  void append_converted(const Conversion& conversion, const Value& value, bool converts_number,
                        Buffer& out) const;
  void append_character(const Conversion& conversion, const Value& value, Buffer& out) const;
  void append_string(const Conversion& conversion, std::string_view text, Buffer& out) const;

  const Characters& characters_;
  const FormatString default_format_{"%.6g"};
  FormatString conversion_format_ = default_format_;
  FormatString output_format_ = default_format_;
  TextCache<FormatString> formats_;
  std::vector<std::unique_ptr<FormatString>> constant_formats_;  // By the number of the constant.
};

}  // namespace tstr::awk
