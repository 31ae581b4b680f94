// The user's terminal, for questions while the standard streams are otherwise in use.
#pragma once

#include "system/file.h"

namespace tstr {

/// Open to read and write. No file if there is none.
File open_terminal();

}  // namespace tstr
