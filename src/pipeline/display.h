// Adds file names, line numbers and colors to the output.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "regex/subject.h"
#include "system/terminal.h"
#include "text/record.h"

namespace tstr {

/// Calls `visit` for each match in a text, from left to right.
using FindMatches =
    std::function<void(std::string_view text, const std::function<void(regex::Span)>& visit)>;

struct Display {
  bool names = false;
  bool numbers = false;
  bool null_after_names = false;
  ColorMode color_mode = ColorMode::kAuto;
  bool is_terminal = false;
  bool color = false;
  FindMatches highlighted;  ///< If it is set, it finds what to color in each record.

  bool decorates_records() const { return names || numbers || (color && highlighted); }
};

/// Control characters are escaped if the name goes to a terminal.
std::string shown_name(std::string_view name, const Display& display);

/// The name with its terminator, for a list of files.
std::string listed_name(std::string_view name, const Display& display);

/// Puts FILE: and LINE: before records, and colors their matches.
class RecordDecorator {
 public:
  explicit RecordDecorator(Display display) : display_(std::move(display)) {}

  /// The result stays valid until the next call.
  Record decorate(const Record& record, std::string_view file);
  /// The same, but with FILE- and LINE-, and with no matches to color.
  Record decorate_context(const Record& record, std::string_view file);

 private:
  void start_with_labels(const Record& record, std::string_view file, char mark);

  Display display_;
  std::string file_;
  std::string shown_file_;
  Buffer text_;
};

}  // namespace tstr
