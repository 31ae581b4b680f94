// An option in the usual style, as tsed and tawk take them. The help, the manual and the
// completions are generated from tables of these.
#pragma once

#include <string_view>

#include "util/message.h"
#include "value/number.h"

namespace tstr::cli {

/// An option has a letter, a name, or both.
struct Option {
  char letter;
  std::string_view name;
  std::string_view value;  ///< If in brackets, it is optional and must be attached.
  std::string_view help;
};

/// Reads the option --jobs=N.
inline size_t thread_count(std::string_view word) {
  const auto count = word.starts_with("--jobs=") ? parse_integer(word.substr(7)) : std::nullopt;
  if (!count || count->clamped() < 1 || count->clamped() > 1024)
    fail("invalid option ", printable(word), "; use --jobs=N, where N is from 1 to 1024");
  return static_cast<size_t>(count->clamped());
}

}  // namespace tstr::cli
