// Names, line numbers and colours in the output.
#pragma once

#include <string>
#include <string_view>

#include "io/record.h"
#include "regex/regex.h"

namespace tstr {

enum class Colouring : uint8_t { kAuto, kAlways, kNever };

/// How the output is dressed for its reader.
struct Display {
  bool names = false;
  bool numbers = false;
  bool null_after_names = false;
  Colouring colouring = Colouring::kAuto;
  bool is_terminal = false;
  bool colour = false;
  std::optional<regex::Regex> marked;  ///< What to colour in each record.

  bool dresses_records() const { return names || numbers || (colour && marked); }
};

/// NO_COLOR has its say too.
bool takes_colour(Colouring when, bool is_terminal);

/// `code` is the terminal's, such as 31 for red.
std::string painted(bool colour, std::string_view code, std::string_view text);

/// No control character of a name reaches a terminal.
std::string shown_name(std::string_view name, const Display& display);

/// As -l and -check list it.
std::string listed_name(std::string_view name, const Display& display);

/// Puts FILE: and LINE: before records, and colours their matches.
class RecordDresser {
 public:
  explicit RecordDresser(Display display) : display_(std::move(display)) {}

  /// The result stays valid until the next call.
  Record dressed(const Record& record, std::string_view file);

 private:
  Display display_;
  std::string file_;
  std::string label_;
  Buffer text_;
};

}  // namespace tstr
