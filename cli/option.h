// An option in the usual style, as tsed and tawk take them. The help, the manual and the
// completions are generated from tables of these.
#pragma once

#include <string_view>

namespace tstr::cli {

/// An option has a letter, a name, or both.
struct Option {
  char letter;
  std::string_view name;
  std::string_view value;  ///< If in brackets, it is optional and must be attached.
  std::string_view help;
};

}  // namespace tstr::cli
