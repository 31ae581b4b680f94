#include "system/terminal.h"

#include <fcntl.h>
#include <unistd.h>

namespace tstr {

File open_terminal() {
  if (isatty(STDIN_FILENO) != 0 && (fcntl(STDIN_FILENO, F_GETFL) & O_ACCMODE) == O_RDWR)
    return File::duplicate(STDIN_FILENO);
  return File(open("/dev/tty", O_RDWR | O_CLOEXEC));
}

}  // namespace tstr
