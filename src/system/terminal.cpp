#include "system/terminal.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "util/message.h"

namespace tstr {

bool uses_color(ColorMode when, bool is_terminal) {
  if (when != ColorMode::kAuto) return when == ColorMode::kAlways;
  const char* const no_color = std::getenv("NO_COLOR");
  return is_terminal && (no_color == nullptr || *no_color == '\0');
}

std::string colored(bool color, std::string_view code, std::string_view text) {
  return color ? cat("\x1B[", code, 'm', text, "\x1B[m") : std::string(text);
}

File open_terminal() {
  if (isatty(STDIN_FILENO) != 0 && (fcntl(STDIN_FILENO, F_GETFL) & O_ACCMODE) == O_RDWR)
    return File::duplicate(STDIN_FILENO);
  return File(open("/dev/tty", O_RDWR | O_CLOEXEC));
}

}  // namespace tstr
