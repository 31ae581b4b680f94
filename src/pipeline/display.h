// Names, line numbers and colors in the output.
#pragma once

#include <string>
#include <string_view>

#include "regex/regex.h"
#include "system/terminal.h"
#include "text/record.h"

namespace tstr {

/// How the output is dressed for its reader.
struct Display {
  bool names = false;
  bool numbers = false;
  bool null_after_names = false;
  ColorMode color_mode = ColorMode::kAuto;
  bool is_terminal = false;
  bool color = false;
  std::optional<regex::Regex> highlighted;  ///< What to color in each record.

  bool decorates_records() const { return names || numbers || (color && highlighted); }
};

/// No control character of a name reaches a terminal.
std::string shown_name(std::string_view name, const Display& display);

/// As -l and -check list it.
std::string listed_name(std::string_view name, const Display& display);

/// Puts FILE: and LINE: before records, and colors their matches.
class RecordDecorator {
 public:
  explicit RecordDecorator(Display display) : display_(std::move(display)) {}

  /// The result stays valid until the next call.
  Record decorate(const Record& record, std::string_view file);

 private:
  Display display_;
  std::string file_;
  std::string label_;
  Buffer text_;
};

}  // namespace tstr
