// Writes to standard output, and throws a SystemError if it is closed or a write fails.
#pragma once

#include <unistd.h>

#include "system/file.h"

namespace tstr::cli {

inline File standard_output() {
  try {
    return File::duplicate(STDOUT_FILENO);
  } catch (const SystemError& error) {
    throw SystemError("cannot write to standard output", error.number());
  }
}

inline void print(std::string_view text) {
  if (text.empty()) return;
  File output = standard_output();
  output.write(text);
  output.close();
}

inline bool writes_to_terminal() { return isatty(STDOUT_FILENO) != 0; }

}  // namespace tstr::cli
