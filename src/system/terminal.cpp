#include "system/terminal.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "util/message.h"

namespace tstr {

bool takes_colour(Colouring when, bool is_terminal) {
  if (when != Colouring::kAuto) return when == Colouring::kAlways;
  const char* const no_colour = std::getenv("NO_COLOR");
  return is_terminal && (no_colour == nullptr || *no_colour == '\0');
}

std::string painted(bool colour, std::string_view code, std::string_view text) {
  return colour ? cat("\x1B[", code, 'm', text, "\x1B[m") : std::string(text);
}

File open_terminal() {
  if (isatty(STDIN_FILENO) != 0 && (fcntl(STDIN_FILENO, F_GETFL) & O_ACCMODE) == O_RDWR)
    return File::duplicate(STDIN_FILENO);
  return File(open("/dev/tty", O_RDWR | O_CLOEXEC));
}

}  // namespace tstr
